#include "check/syntax/parse_operands.h"

#include "check/syntax/parse_arrays.h"
#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_calls.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_functions.h"
#include "check/syntax/parse_variables.h"

static void parse_number_or_heredoc(php_parser *p) {
    add_leaf(p, next_is(p, T_INT) ? N_INT : next_is(p, T_FLOAT) ? N_FLOAT : N_STRING);
}

static void parse_attributed_closure(php_parser *p) {
    node_mark mark = begin_node(p);
    parse_attributes(p);
    parse_closure(p, mark);
}

static void parse_list_assignment(php_parser *p) {
    node_mark mark = begin_node(p);
    parse_array_literal(p);
    parse_destructuring_after(p, mark);
}

static void parse_isset(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    expect_token(p, T_OPEN_PAREN);
    do
        parse_expression(p);
    while (list_continues(p, T_CLOSE_PAREN));
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    finish_node(p, mark, N_ISSET);
}

static void parse_empty_or_eval(php_parser *p) {
    node_mark mark = begin_node(p);
    syntax_kind kind = next_is(p, T_EMPTY) ? N_EMPTY : N_EVAL;
    advance(p);
    parse_condition(p);
    finish_node(p, mark, kind);
}

static void parse_exit(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    parse_optional_arguments(p);
    finish_node(p, mark, N_EXIT);
}

static void parse_yielded(php_parser *p) {
    parse_expression_above(p, LEVEL_ASSIGNMENT);
}

static void parse_yield(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    p->has_yield = true;
    if (starts_expression(peek(p))) {
        parse_keyed(p, parse_yielded);
    } else {
        add_none(p);
        add_none(p);
    }
    finish_node(p, mark, N_YIELD);
}

static void parse_match_arm(php_parser *p) {
    node_mark mark = begin_node(p);
    if (accept_token(p, T_DEFAULT)) {
        accept_token(p, T_COMMA);
        add_none(p);
    } else {
        do
            parse_expression(p);
        while (list_continues(p, T_DOUBLE_ARROW));
        finish_node(p, mark, N_LIST);
    }
    expect_token(p, T_DOUBLE_ARROW);
    parse_expression(p);
    finish_node(p, mark, N_ARM);
}

static void parse_match(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    parse_condition(p);
    expect_token(p, T_OPEN_BRACE);
    for (bool more = !next_is(p, T_CLOSE_BRACE); more; more = list_continues(p, T_CLOSE_BRACE))
        parse_match_arm(p);
    expect_as(p, T_CLOSE_BRACE, "\",\" or \"}\"");
    finish_node(p, mark, N_MATCH);
}

/* Whether `clone (...)` is a call: its parentheses hold anything but one expression. */
static bool clone_is_call(const php_parser *p) {
    const token *at = p->next + 2;
    if (peek_ahead(p, 1) != T_OPEN_PAREN)
        return false;
    if (at->kind == T_CLOSE_PAREN || at->kind == T_ELLIPSIS || is_argument_name(at))
        return true;
    bool in_class_head = false; /* There a comma separates interfaces. */
    for (int depth = 1; depth > 0 && depth < SYNTAX_MAX_DEPTH && at->kind != T_END; at++) {
        token_kind kind = at->kind;
        if (depth == 1 && kind == T_COMMA && !in_class_head)
            return true;
        if (kind == T_OPEN_BRACE || (kind == T_IMPLEMENTS && is_name_token(at[1].kind)))
            in_class_head = kind == T_IMPLEMENTS;
        depth += kind == T_OPEN_PAREN || kind == T_OPEN_BRACKET || kind == T_OPEN_BRACE ||
                 kind == T_ATTRIBUTE || kind == T_DOLLAR_BRACE;
        depth -= kind == T_CLOSE_PAREN || kind == T_CLOSE_BRACKET || kind == T_CLOSE_BRACE;
    }
    return false;
}

static void parse_clone(php_parser *p) {
    node_mark mark = begin_node(p);
    if (clone_is_call(p)) {
        add_leaf(p, N_NAME);
        parse_argument_list(p);
        finish_node(p, mark, N_CALL);
        return;
    }
    advance(p);
    parse_expression_above(p, LEVEL_CLONE);
    finish_node(p, mark, N_CLONE);
}

/* The operands that nothing can be reached through, unless they are put in parentheses. */
static void (*const CLOSED_OPERANDS[TOKEN_KIND_COUNT])(php_parser *) = {
    [T_INT] = parse_number_or_heredoc,
    [T_FLOAT] = parse_number_or_heredoc,
    [T_HEREDOC] = parse_number_or_heredoc,
    [T_ATTRIBUTE] = parse_attributed_closure,
    [T_FUNCTION] = parse_attributed_closure,
    [T_FN] = parse_attributed_closure,
    [T_LIST] = parse_list_assignment,
    [T_ISSET] = parse_isset,
    [T_EMPTY] = parse_empty_or_eval,
    [T_EVAL] = parse_empty_or_eval,
    [T_EXIT] = parse_exit,
    [T_YIELD] = parse_yield,
    [T_MATCH] = parse_match,
    [T_CLONE] = parse_clone};

bool starts_operand(token_kind kind) {
    return CLOSED_OPERANDS[kind] || starts_chain(kind);
}

void parse_primary(php_parser *p) {
    if (CLOSED_OPERANDS[peek(p)]) {
        CLOSED_OPERANDS[peek(p)](p);
        return;
    }
    if (next_is(p, T_STATIC) && (peek_ahead(p, 1) == T_FUNCTION || peek_ahead(p, 1) == T_FN)) {
        parse_attributed_closure(p);
        return;
    }
    node_mark mark = begin_node(p);
    chain_shape shape = parse_chain(p);
    if (shape == SHAPE_VARIABLE)
        parse_assignment_after(p, mark);
    else if (shape == SHAPE_PATTERN && next_is(p, T_ASSIGN))
        parse_destructuring_after(p, mark);
}
