#include "check/syntax/parse_variables.h"

#include "check/syntax/parse_arrays.h"
#include "check/syntax/parse_calls.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_strings.h"
#include "check/syntax/parse_types.h"

static bool starts_simple_variable(token_kind kind) {
    return kind == T_VARIABLE || kind == T_DOLLAR;
}

static void parse_braced_expression(php_parser *p) {
    advance(p);
    parse_expression(p);
    expect_token(p, T_CLOSE_BRACE);
}

void parse_simple_variable(php_parser *p) {
    if (!next_is(p, T_DOLLAR)) {
        expect_leaf(p, next_is(p, T_VARIABLE), N_VARIABLE, "a variable");
        return;
    }
    node_mark mark = begin_node(p);
    if (!enter_nesting(p))
        return;
    advance(p);
    if (next_is(p, T_OPEN_BRACE))
        parse_braced_expression(p);
    else
        parse_simple_variable(p);
    leave_nesting(p);
    finish_node(p, mark, N_VARIABLE_VARIABLE);
}

void parse_variable_declarator(php_parser *p) {
    node_mark mark = begin_node(p);
    expect_leaf(p, next_is(p, T_VARIABLE), N_VARIABLE, "a variable");
    parse_initial_value(p);
    finish_node(p, mark, N_DECLARATOR);
}

static void parse_parenthesised(php_parser *p) {
    advance(p);
    parse_expression(p);
    if (expect_token(p, T_CLOSE_PAREN))
        last_node(p)->flags |= IS_PARENTHESISED;
}

/* ---- The links of a chain ---- */

static void parse_index(php_parser *p, node_mark mark) {
    advance(p);
    if (starts_expression(peek(p)))
        parse_expression(p);
    else
        add_none(p);
    expect_token(p, T_CLOSE_BRACKET);
    finish_node(p, mark, N_INDEX);
}

static void parse_member_name(php_parser *p) {
    if (next_is(p, T_OPEN_BRACE))
        parse_braced_expression(p);
    else if (starts_simple_variable(peek(p)))
        parse_simple_variable(p);
    else
        parse_identifier(p, "the name of a member");
}

static void parse_object_member(php_parser *p, node_mark mark, bool may_call) {
    uint16_t flags = next_is(p, T_NULLSAFE_ARROW) ? IS_NULLSAFE : 0;
    advance(p);
    parse_member_name(p);
    bool is_call = may_call && next_is(p, T_OPEN_PAREN);
    if (is_call)
        parse_argument_list(p);
    finish_node(p, mark, is_call ? N_METHOD_CALL : N_PROPERTY)->flags = flags;
}

static chain_shape parse_static_member(php_parser *p, node_mark mark) {
    advance(p);
    bool is_property = starts_simple_variable(peek(p));
    parse_member_name(p);
    if (next_is(p, T_OPEN_PAREN)) {
        parse_argument_list(p);
        finish_node(p, mark, N_STATIC_CALL);
        return SHAPE_VARIABLE;
    }
    finish_node(p, mark, is_property ? N_STATIC_PROPERTY : N_CLASS_CONSTANT);
    return is_property ? SHAPE_VARIABLE : SHAPE_VALUE;
}

static chain_shape parse_links(php_parser *p, node_mark mark, chain_shape shape) {
    while (shape != SHAPE_CLOSED) {
        token_kind kind = peek(p);
        if (kind == T_ARROW || kind == T_NULLSAFE_ARROW) {
            parse_object_member(p, mark, true);
        } else if (kind == T_OPEN_BRACKET) {
            parse_index(p, mark);
        } else if (kind == T_OPEN_PAREN && shape >= SHAPE_VALUE) {
            parse_argument_list(p);
            finish_node(p, mark, N_CALL);
        } else if (kind == T_DOUBLE_COLON && shape >= SHAPE_VALUE) {
            shape = parse_static_member(p, mark);
            continue;
        } else if (kind == T_OPEN_BRACE && shape >= SHAPE_VALUE && p->lexer.php_version < 80000) {
            parse_braced_expression(p);
            finish_node(p, mark, N_INDEX);
        } else {
            break;
        }
        shape = SHAPE_VARIABLE;
    }
    return shape;
}

/* ---- The start of a chain ---- */

/* A keyword that is a name only before `follower`. */
static chain_shape parse_keyword_as_name(php_parser *p, token_kind follower) {
    add_leaf(p, N_NAME);
    if (!next_is(p, follower))
        fail_expecting_token(p, follower);
    return SHAPE_VALUE;
}

static chain_shape parse_name_or_constant(php_parser *p) {
    bool is_name = peek_ahead(p, 1) == T_OPEN_PAREN || peek_ahead(p, 1) == T_DOUBLE_COLON;
    expect_leaf(p, is_name_token(peek(p)), is_name ? N_NAME : N_CONSTANT, "an expression");
    return is_name ? SHAPE_VALUE : SHAPE_CONSTANT;
}

static chain_shape parse_chain_start(php_parser *p) {
    switch (peek(p)) {
    case T_VARIABLE:
        add_leaf(p, N_VARIABLE);
        return SHAPE_VARIABLE;
    case T_DOLLAR:
        parse_simple_variable(p);
        return SHAPE_VARIABLE;
    case T_STRING:
        add_leaf(p, N_STRING);
        return SHAPE_VALUE;
    case T_STRING_START:
        return parse_interpolated(p) == QUOTING_DOUBLE ? SHAPE_VALUE : SHAPE_CLOSED;
    case T_OPEN_BRACKET:
        parse_array_literal(p);
        return SHAPE_PATTERN;
    case T_ARRAY:
        parse_array_literal(p);
        return SHAPE_VALUE;
    case T_OPEN_PAREN:
        parse_parenthesised(p);
        return SHAPE_VALUE;
    case T_NEW:
        return parse_new(p) ? SHAPE_VALUE : SHAPE_CLOSED;
    case T_MAGIC_CONSTANT:
    case T_PROPERTY_CONSTANT:
        add_leaf(p, N_MAGIC_CONSTANT);
        return SHAPE_CONSTANT;
    case T_STATIC:
        return parse_keyword_as_name(p, T_DOUBLE_COLON);
    case T_READONLY:
        return parse_keyword_as_name(p, T_OPEN_PAREN);
    default:
        return parse_name_or_constant(p);
    }
}

bool starts_chain(token_kind kind) {
    static const bool STARTS[TOKEN_KIND_COUNT] = {
        [T_VARIABLE] = true,          [T_DOLLAR] = true,       [T_STRING] = true,
        [T_STRING_START] = true,      [T_OPEN_BRACKET] = true, [T_ARRAY] = true,
        [T_OPEN_PAREN] = true,        [T_NEW] = true,          [T_MAGIC_CONSTANT] = true,
        [T_PROPERTY_CONSTANT] = true, [T_STATIC] = true,       [T_READONLY] = true};
    return STARTS[kind] || is_name_token(kind);
}

chain_shape parse_chain(php_parser *p) {
    node_mark mark = begin_node(p);
    return parse_links(p, mark, parse_chain_start(p));
}

static void parse_chain_of_shape(php_parser *p, chain_shape least) {
    if (!starts_chain(peek(p)))
        fail_expecting(p, "a variable");
    if (!enter_nesting(p))
        return;
    if (parse_chain(p) < least)
        fail_expecting(p, "\"->\" or \"[\" to make a variable of this value");
    leave_nesting(p);
}

void parse_variable_chain(php_parser *p) {
    parse_chain_of_shape(p, SHAPE_VARIABLE);
}

void parse_variable_or_pattern(php_parser *p) {
    parse_chain_of_shape(p, SHAPE_PATTERN);
}

void parse_reference(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    parse_variable_chain(p);
    finish_node(p, mark, N_REFERENCE);
}

void parse_class_reference(php_parser *p) {
    node_mark mark = begin_node(p);
    if (next_is(p, T_OPEN_PAREN)) {
        parse_parenthesised(p);
        return;
    }
    if (starts_simple_variable(peek(p))) {
        parse_simple_variable(p);
    } else {
        parse_named_class(p);
        if (!next_is(p, T_DOUBLE_COLON))
            return;
    }
    for (;;) {
        if (next_is(p, T_OPEN_BRACKET)) {
            parse_index(p, mark);
        } else if (next_is(p, T_ARROW) || next_is(p, T_NULLSAFE_ARROW)) {
            parse_object_member(p, mark, false);
        } else if (accept_token(p, T_DOUBLE_COLON)) {
            parse_simple_variable(p);
            finish_node(p, mark, N_STATIC_PROPERTY);
        } else {
            return;
        }
    }
}
