#include "check/syntax/parse_types.h"

void parse_identifier(php_parser *p, const char *expected) {
    expect_leaf(p, is_identifier_token(peek(p)), N_NAME, expected);
}

void parse_named_class(php_parser *p) {
    expect_leaf(p, is_name_token(peek(p)) || next_is(p, T_STATIC), N_NAME, "the name of a class");
}

void parse_class_names(php_parser *p, token_kind separator) {
    node_mark mark = begin_node(p);
    do
        parse_named_class(p);
    while (accept_token(p, separator));
    finish_node(p, mark, N_LIST);
}

static bool is_type_name(token_kind kind, bool allows_static) {
    return is_name_token(kind) || kind == T_ARRAY || kind == T_CALLABLE ||
           (allows_static && kind == T_STATIC);
}

static void parse_type_name(php_parser *p, bool allows_static) {
    expect_leaf(p, is_type_name(peek(p), allows_static), N_TYPE, "a type");
}

/* Before a variable or `...`, an ampersand marks a reference. */
static bool at_intersection(const php_parser *p) {
    token_kind after = peek_ahead(p, 1);
    return next_is(p, T_AMPERSAND) && after != T_VARIABLE && after != T_ELLIPSIS;
}

static void finish_intersection(php_parser *p, node_mark mark, bool allows_static) {
    do {
        expect_token(p, T_AMPERSAND);
        parse_type_name(p, allows_static);
    } while (at_intersection(p));
    finish_node(p, mark, N_TYPE)->op = OP_BIT_AND;
}

static void parse_union_member(php_parser *p, bool allows_static) {
    if (!accept_token(p, T_OPEN_PAREN)) {
        parse_type_name(p, allows_static);
        return;
    }
    node_mark mark = begin_node(p);
    parse_type_name(p, allows_static);
    finish_intersection(p, mark, allows_static);
    last_node(p)->flags |= IS_PARENTHESISED;
    expect_token(p, T_CLOSE_PAREN);
}

void parse_native_type(php_parser *p, bool allows_static) {
    node_mark mark = begin_node(p);
    if (accept_token(p, T_QUESTION)) {
        parse_type_name(p, allows_static);
        finish_node(p, mark, N_TYPE)->op = OP_NULLABLE;
        return;
    }
    bool is_group = next_is(p, T_OPEN_PAREN);
    parse_union_member(p, allows_static);
    if (is_group || next_is(p, T_BAR)) {
        do {
            expect_token(p, T_BAR);
            parse_union_member(p, allows_static);
        } while (next_is(p, T_BAR));
        finish_node(p, mark, N_TYPE)->op = OP_BIT_OR;
    } else if (at_intersection(p)) {
        finish_intersection(p, mark, allows_static);
    }
}

void parse_optional_type(php_parser *p) {
    if (is_type_name(peek(p), false) || next_is(p, T_QUESTION) || next_is(p, T_OPEN_PAREN))
        parse_native_type(p, false);
    else
        add_none(p);
}

void parse_type_after_colon(php_parser *p) {
    if (accept_token(p, T_COLON))
        parse_native_type(p, true);
    else
        add_none(p);
}
