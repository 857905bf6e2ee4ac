#include "check/syntax/parse_members.h"

#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_functions.h"
#include "check/syntax/parse_namespaces.h"
#include "check/syntax/parse_types.h"
#include "check/syntax/parse_variables.h"
#include "check/syntax/recovery.h"

static void parse_trait_alias(php_parser *p, node_mark mark) {
    expect_as(p, T_AS, "\"as\" or \"insteadof\"");
    uint16_t flags = is_modifier_token(peek(p)) ? parse_modifier(p, ON_METHOD, 0) : 0;
    if (flags && next_is(p, T_SEMICOLON))
        add_none(p);
    else
        parse_identifier(p, "a name or a visibility");
    expect_token(p, T_SEMICOLON);
    finish_node(p, mark, N_TRAIT_ALIAS)->flags = flags;
}

static void parse_trait_rule(php_parser *p) {
    node_mark mark = begin_node(p);
    bool names_trait = peek_ahead(p, 1) == T_DOUBLE_COLON;
    if (names_trait) {
        parse_named_class(p);
        expect_token(p, T_DOUBLE_COLON);
    } else {
        add_none(p);
    }
    parse_identifier(p, "the name of a method");
    if (!names_trait || !accept_token(p, T_INSTEADOF)) {
        parse_trait_alias(p, mark);
        return;
    }
    do
        parse_named_class(p);
    while (accept_token(p, T_COMMA));
    expect_token(p, T_SEMICOLON);
    finish_node(p, mark, N_TRAIT_CHOICE);
}

static void parse_trait_use(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    parse_class_names(p, T_COMMA);
    if (accept_token(p, T_OPEN_BRACE)) {
        while (!has_failed(p) && !accept_token(p, T_CLOSE_BRACE))
            parse_trait_rule(p);
    } else {
        expect_as(p, T_SEMICOLON, "\",\", \";\" or \"{\"");
    }
    finish_node(p, mark, N_TRAIT_USE);
}

static void parse_case(php_parser *p, node_mark mark) {
    parse_identifier(p, "the name of a case");
    parse_initial_value(p);
    expect_token(p, T_SEMICOLON);
    finish_node(p, mark, N_CASE);
}

static void parse_class_constants(php_parser *p, node_mark mark) {
    uint16_t flags = parse_modifiers(p, ON_CONSTANT);
    expect_token(p, T_CONST);
    if (peek_ahead(p, 1) == T_ASSIGN || next_is(p, T_ASSIGN) || peek_ahead(p, 1) == T_SEMICOLON)
        add_none(p);
    else
        parse_native_type(p, true);
    parse_constant_declarators(p, true);
    expect_as(p, T_SEMICOLON, "\",\" or \";\"");
    finish_node(p, mark, N_CONSTANTS)->flags = flags;
}

/* Only a lone property may have hooks. */
static void parse_properties(php_parser *p, node_mark mark) {
    uint16_t flags = accept_token(p, T_VAR) ? IS_PUBLIC : parse_modifiers(p, ON_PROPERTY);
    parse_optional_type(p);
    node_mark list = begin_node(p);
    parse_variable_declarator(p);
    bool has_hooks = next_is(p, T_OPEN_BRACE);
    while (accept_token(p, T_COMMA))
        parse_variable_declarator(p);
    finish_node(p, list, N_LIST);
    if (has_hooks) {
        parse_hooks(p);
    } else {
        add_none(p);
        expect_as(p, T_SEMICOLON, "\",\" or \";\"");
    }
    finish_node(p, mark, N_PROPERTIES)->flags = flags;
}

static void parse_member(php_parser *p) {
    if (next_is(p, T_USE)) {
        parse_trait_use(p);
        return;
    }
    node_mark mark = begin_node(p);
    parse_attributes(p);
    token_kind keyword = after_modifiers(p)->kind;
    if (keyword == T_FUNCTION)
        parse_method(p, mark);
    else if (keyword == T_CONST)
        parse_class_constants(p, mark);
    else if (accept_token(p, T_CASE))
        parse_case(p, mark);
    else if (is_modifier_token(peek(p)) || next_is(p, T_VAR))
        parse_properties(p, mark);
    else
        fail_expecting(p, "a method, a property or a constant");
}

void parse_members(php_parser *p) {
    node_mark mark = begin_node(p);
    const token *brace = p->next;
    if (!expect_token(p, T_OPEN_BRACE))
        return;
    p->class_depth++;
    while (!next_is(p, T_CLOSE_BRACE) && !next_is(p, T_END)) {
        list_item item = begin_item(p);
        parse_member(p);
        finish_item(p, &item, true);
    }
    p->class_depth--;
    close_items(p, brace);
    finish_node(p, mark, N_LIST);
}
