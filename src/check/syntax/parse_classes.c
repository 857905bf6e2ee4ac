#include "check/syntax/parse_classes.h"

#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_calls.h"
#include "check/syntax/parse_members.h"
#include "check/syntax/parse_types.h"
#include "check/syntax/preorder.h"

static void parse_parents(php_parser *p, syntax_kind kind) {
    if (kind == N_INTERFACE && accept_token(p, T_EXTENDS)) {
        parse_class_names(p, T_COMMA);
    } else if (kind == N_CLASS && accept_token(p, T_EXTENDS)) {
        node_mark list = begin_node(p);
        parse_named_class(p);
        finish_node(p, list, N_LIST);
    } else {
        add_none(p);
    }
    if ((kind == N_CLASS || kind == N_ENUM) && accept_token(p, T_IMPLEMENTS))
        parse_class_names(p, T_COMMA);
    else
        add_none(p);
}

static syntax_kind parse_class_keyword(php_parser *p, bool has_modifiers) {
    if (!has_modifiers && accept_token(p, T_INTERFACE))
        return N_INTERFACE;
    if (!has_modifiers && accept_token(p, T_TRAIT))
        return N_TRAIT;
    if (!has_modifiers && accept_token(p, T_ENUM))
        return N_ENUM;
    expect_token(p, T_CLASS);
    return N_CLASS;
}

void parse_class(php_parser *p, node_mark mark) {
    uint16_t flags = parse_modifiers(p, ON_CLASS);
    syntax_kind kind = parse_class_keyword(p, flags != 0);
    expect_leaf(p, next_is(p, T_NAME), N_NAME, "a name");
    if (kind == N_ENUM)
        parse_type_after_colon(p);
    else
        add_none(p);
    parse_parents(p, kind);
    parse_members(p);
    finish_node(p, mark, kind)->flags = flags;
}

void parse_anonymous_class(php_parser *p) {
    node_mark mark = begin_node(p);
    parse_attributes(p);
    uint16_t flags = parse_modifiers(p, ON_ANONYMOUS_CLASS);
    expect_token(p, T_CLASS);
    add_none(p);
    add_none(p);
    uint32_t arguments = p->nodes.count;
    parse_optional_arguments(p);
    uint32_t argument_nodes = p->nodes.count - arguments;
    parse_parents(p, N_CLASS);
    parse_members(p);
    syntax *declaration = finish_node(p, mark, N_CLASS);
    declaration->flags = flags;
    declaration->size -= argument_nodes;
    move_nodes_back(p, arguments, p->nodes.count - arguments - argument_nodes);
}
