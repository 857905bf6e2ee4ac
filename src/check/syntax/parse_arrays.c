#include "check/syntax/parse_arrays.h"

#include "check/syntax/parse_calls.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_variables.h"

/* Most values have no key, so its N_NONE is added beforehand, and removed if there is one. */
static bool accept_key_arrow(php_parser *p, uint32_t none) {
    if (!accept_token(p, T_DOUBLE_ARROW))
        return false;
    memmove(p->nodes.at + none, p->nodes.at + none + 1, (--p->nodes.count - none) * sizeof(syntax));
    return true;
}

void parse_keyed(php_parser *p, void (*parse_part)(php_parser *)) {
    uint32_t none = p->nodes.count;
    add_none(p);
    parse_part(p);
    if (accept_key_arrow(p, none))
        parse_part(p);
}

/* Returns whether it is an expression, and so could be a key. A `list()` inside an array needs no
 * `=` of its own. */
static bool parse_item_value(php_parser *p) {
    node_mark mark = begin_node(p);
    if (next_is(p, T_AMPERSAND)) {
        parse_reference(p);
        return false;
    }
    if (!next_is(p, T_LIST)) {
        parse_expression(p);
        return true;
    }
    if (!enter_nesting(p))
        return false;
    parse_array_literal(p);
    bool is_expression = next_is(p, T_ASSIGN);
    if (is_expression) {
        parse_destructuring_after(p, mark);
        parse_operators_after(p, mark);
    }
    leave_nesting(p);
    return is_expression;
}

static void parse_item(php_parser *p) {
    node_mark mark = begin_node(p);
    add_none(p);
    if (next_is(p, T_COMMA))
        return;
    if (next_is(p, T_ELLIPSIS))
        parse_value_or_spread(p);
    else if (parse_item_value(p) && accept_key_arrow(p, mark.first))
        parse_item_value(p);
    finish_node(p, mark, N_ITEM);
}

static bool starts_item(token_kind kind) {
    return starts_expression(kind) || kind == T_COMMA || kind == T_AMPERSAND || kind == T_ELLIPSIS;
}

void parse_array_literal(php_parser *p) {
    node_mark mark = begin_node(p);
    uint16_t form = next_is(p, T_LIST) ? IS_LIST_FORM : next_is(p, T_ARRAY) ? IS_LONG_FORM : 0;
    advance(p);
    if (form)
        expect_token(p, T_OPEN_PAREN);
    bool may_add = true;
    while (may_add && starts_item(peek(p))) {
        parse_item(p);
        may_add = accept_token(p, T_COMMA);
    }
    if (form)
        expect_as(p, T_CLOSE_PAREN, may_add ? "a value or \")\"" : "\",\" or \")\"");
    else
        expect_as(p, T_CLOSE_BRACKET, may_add ? "a value or \"]\"" : "\",\" or \"]\"");
    finish_node(p, mark, N_ARRAY)->flags = form;
}
