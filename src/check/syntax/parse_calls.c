#include "check/syntax/parse_calls.h"

#include "check/syntax/parse_classes.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_variables.h"

void parse_value_or_spread(php_parser *p) {
    node_mark mark = begin_node(p);
    bool is_spread = accept_token(p, T_ELLIPSIS);
    parse_expression(p);
    if (is_spread)
        finish_node(p, mark, N_SPREAD);
}

static void parse_argument(php_parser *p) {
    node_mark mark = begin_node(p);
    if (is_argument_name(p->next)) {
        add_leaf(p, N_NAME);
        advance(p);
        parse_expression(p);
    } else {
        add_none(p);
        parse_value_or_spread(p);
    }
    finish_node(p, mark, N_ARGUMENT);
}

void parse_argument_list(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    bool is_callable = peek_ahead(p, 1) == T_CLOSE_PAREN && accept_token(p, T_ELLIPSIS);
    for (bool more = !next_is(p, T_CLOSE_PAREN); more; more = list_continues(p, T_CLOSE_PAREN))
        parse_argument(p);
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    finish_node(p, mark, N_ARGUMENTS)->flags = is_callable ? IS_CALLABLE : 0;
}

void parse_optional_arguments(php_parser *p) {
    if (next_is(p, T_OPEN_PAREN))
        parse_argument_list(p);
    else
        add_none(p);
}

bool parse_new(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    token_kind kind = peek(p);
    bool may_chain = true;
    if (kind == T_CLASS || kind == T_ATTRIBUTE || (is_modifier_token(kind) && kind != T_STATIC)) {
        parse_anonymous_class(p);
    } else {
        parse_class_reference(p);
        may_chain = next_is(p, T_OPEN_PAREN);
        parse_optional_arguments(p);
    }
    finish_node(p, mark, N_NEW);
    return may_chain;
}
