#include "check/syntax/parse_functions.h"

#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_statements.h"
#include "check/syntax/parse_types.h"

static uint16_t parse_reference_mark(php_parser *p) {
    return accept_token(p, T_AMPERSAND) ? IS_BY_REFERENCE : 0;
}

static void parse_parameter(php_parser *p) {
    node_mark mark = begin_node(p);
    parse_attributes(p);
    uint16_t flags = parse_modifiers(p, ON_PARAMETER);
    parse_optional_type(p);
    flags |= parse_reference_mark(p);
    flags |= accept_token(p, T_ELLIPSIS) ? IS_VARIADIC : 0;
    expect_leaf(p, next_is(p, T_VARIABLE), N_VARIABLE, "a variable");
    parse_initial_value(p);
    if (next_is(p, T_OPEN_BRACE))
        parse_hooks(p);
    else
        add_none(p);
    finish_node(p, mark, N_PARAMETER)->flags = flags;
}

static void parse_parameters(php_parser *p) {
    node_mark mark = begin_node(p);
    expect_token(p, T_OPEN_PAREN);
    for (bool more = !next_is(p, T_CLOSE_PAREN); more; more = list_continues(p, T_CLOSE_PAREN))
        parse_parameter(p);
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    finish_node(p, mark, N_LIST);
}

static void parse_captures(php_parser *p) {
    node_mark list = begin_node(p);
    expect_token(p, T_OPEN_PAREN);
    do {
        node_mark mark = begin_node(p);
        bool is_reference = accept_token(p, T_AMPERSAND);
        expect_leaf(p, next_is(p, T_VARIABLE), N_VARIABLE, "a variable");
        if (is_reference)
            finish_node(p, mark, N_REFERENCE);
    } while (list_continues(p, T_CLOSE_PAREN));
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    finish_node(p, list, N_LIST);
}

static void parse_function_block(php_parser *p) {
    bool skipped = next_is(p, T_OPEN_BRACE) && p->next->detail == BODY_SKIPPED;
    parse_block(p);
    if (skipped && !has_failed(p))
        last_node(p)->flags |= IS_SKIPPED;
}

/* Returns IS_GENERATOR or 0. */
static uint16_t parse_function_body(php_parser *p, void (*parse)(php_parser *)) {
    bool outer_has_yield = p->has_yield;
    p->has_yield = false;
    parse(p);
    uint16_t flags = p->has_yield ? IS_GENERATOR : 0;
    p->has_yield = outer_has_yield;
    return flags;
}

static uint16_t parse_block_or_semicolon(php_parser *p, const char *expected) {
    if (next_is(p, T_OPEN_BRACE))
        return parse_function_body(p, parse_function_block);
    expect_as(p, T_SEMICOLON, expected);
    add_none(p);
    return 0;
}

/* From the parameters to the return type. */
static void parse_signature(php_parser *p, bool may_capture) {
    parse_parameters(p);
    if (may_capture && accept_token(p, T_USE))
        parse_captures(p);
    else
        add_none(p);
    parse_type_after_colon(p);
}

void parse_named_function(php_parser *p, node_mark mark) {
    advance(p);
    uint16_t flags = parse_reference_mark(p);
    add_leaf(p, N_NAME);
    parse_signature(p, false);
    flags |= parse_function_body(p, parse_function_block);
    finish_node(p, mark, N_FUNCTION)->flags = flags;
}

void parse_method(php_parser *p, node_mark mark) {
    uint16_t flags = parse_modifiers(p, ON_METHOD);
    expect_token(p, T_FUNCTION);
    flags |= parse_reference_mark(p);
    parse_identifier(p, "the name of a method");
    if (next_is(p, T_SEMICOLON) && p->next->detail == BODY_SKIPPED) {
        advance(p);
        finish_node(p, mark, N_METHOD)->flags = flags | IS_OUTLINE;
        return;
    }
    parse_signature(p, false);
    flags |= parse_block_or_semicolon(p, "\"{\" or \";\"");
    finish_node(p, mark, N_METHOD)->flags = flags;
}

void parse_closure(php_parser *p, node_mark mark) {
    uint16_t flags = accept_token(p, T_STATIC) ? IS_STATIC : 0;
    bool is_arrow = accept_token(p, T_FN);
    if (!is_arrow)
        expect_as(p, T_FUNCTION, "\"function\" or \"fn\"");
    flags |= parse_reference_mark(p);
    add_none(p);
    parse_signature(p, !is_arrow);
    if (is_arrow)
        expect_token(p, T_DOUBLE_ARROW);
    flags |= parse_function_body(p, is_arrow ? parse_expression : parse_function_block);
    finish_node(p, mark, is_arrow ? N_ARROW : N_CLOSURE)->flags = flags;
}

static void parse_hook(php_parser *p) {
    node_mark mark = begin_node(p);
    parse_attributes(p);
    uint16_t flags = parse_modifiers(p, ON_HOOK);
    flags |= parse_reference_mark(p);
    expect_leaf(p, next_is(p, T_NAME), N_NAME, "\"get\" or \"set\"");
    if (next_is(p, T_OPEN_PAREN))
        parse_parameters(p);
    else
        add_none(p);
    add_none(p);
    add_none(p);
    if (accept_token(p, T_DOUBLE_ARROW)) {
        flags |= parse_function_body(p, parse_expression);
        expect_token(p, T_SEMICOLON);
    } else {
        flags |= parse_block_or_semicolon(p, "\"{\", \"=>\" or \";\"");
    }
    finish_node(p, mark, N_HOOK)->flags = flags;
}

void parse_hooks(php_parser *p) {
    node_mark mark = begin_node(p);
    if (!enter_nesting(p))
        return;
    advance(p);
    while (!has_failed(p) && !accept_token(p, T_CLOSE_BRACE))
        parse_hook(p);
    leave_nesting(p);
    finish_node(p, mark, N_LIST);
}
