#include "check/syntax/parse_namespaces.h"

#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_statements.h"

void parse_namespace(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    if (next_is(p, T_OPEN_BRACE))
        add_none(p);
    else
        expect_leaf(p, is_identifier_token(peek(p)) || next_is(p, T_QUALIFIED_NAME), N_NAME,
                    "the name of a namespace");
    if (next_is(p, T_OPEN_BRACE)) {
        parse_namespace_block(p);
    } else {
        expect_as(p, T_SEMICOLON, "\";\" or \"{\"");
        add_none(p);
    }
    finish_node(p, mark, N_NAMESPACE);
}

static syntax_operator parse_import_kind(php_parser *p) {
    if (accept_token(p, T_FUNCTION))
        return OP_FUNCTION;
    return accept_token(p, T_CONST) ? OP_CONST : OP_NONE;
}

static void parse_imported_name(php_parser *p, bool in_group) {
    expect_leaf(p,
                next_is(p, T_NAME) || next_is(p, T_QUALIFIED_NAME) ||
                    (!in_group && next_is(p, T_ROOTED_NAME)),
                N_NAME, "a name to import");
}

static void parse_import(php_parser *p, syntax_operator kind, bool in_group) {
    node_mark mark = begin_node(p);
    if (in_group && kind == OP_NONE)
        kind = parse_import_kind(p);
    parse_imported_name(p, in_group);
    if (accept_token(p, T_AS))
        expect_leaf(p, next_is(p, T_NAME), N_NAME, "a name");
    else
        add_none(p);
    finish_node(p, mark, N_IMPORT)->op = (uint8_t)kind;
}

static void parse_import_group(php_parser *p, syntax_operator kind) {
    parse_imported_name(p, false);
    expect_token(p, T_BACKSLASH);
    expect_token(p, T_OPEN_BRACE);
    do
        parse_import(p, kind, true);
    while (list_continues(p, T_CLOSE_BRACE));
    expect_as(p, T_CLOSE_BRACE, "\",\" or \"}\"");
}

void parse_imports(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    syntax_operator kind = parse_import_kind(p);
    if (peek_ahead(p, 1) == T_BACKSLASH) {
        parse_import_group(p, kind);
    } else {
        add_none(p);
        do
            parse_import(p, kind, false);
        while (accept_token(p, T_COMMA));
    }
    expect_token(p, T_SEMICOLON);
    finish_node(p, mark, N_IMPORTS)->op = (uint8_t)kind;
}

void parse_constant_declarators(php_parser *p, bool in_class) {
    node_mark list = begin_node(p);
    do {
        node_mark mark = begin_node(p);
        expect_leaf(p, in_class ? is_identifier_token(peek(p)) : next_is(p, T_NAME), N_NAME,
                    "a name");
        expect_token(p, T_ASSIGN);
        parse_expression(p);
        finish_node(p, mark, N_DECLARATOR);
    } while (accept_token(p, T_COMMA));
    finish_node(p, list, N_LIST);
}

void parse_global_constants(php_parser *p, node_mark mark) {
    advance(p);
    add_none(p);
    parse_constant_declarators(p, false);
    expect_as(p, T_SEMICOLON, "\",\" or \";\"");
    finish_node(p, mark, N_CONSTANTS);
}
