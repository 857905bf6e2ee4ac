#include "check/syntax/parse_statements.h"

#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_classes.h"
#include "check/syntax/parse_control.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_functions.h"
#include "check/syntax/parse_namespaces.h"
#include "check/syntax/parse_variables.h"
#include "check/syntax/recovery.h"

static void finish_statement(php_parser *p, node_mark mark, syntax_kind kind) {
    expect_token(p, T_SEMICOLON);
    finish_node(p, mark, kind);
}

/* A keyword and a list, as in `echo` and `global`. */
static void parse_list_statement(php_parser *p, syntax_kind kind, void (*parse_one)(php_parser *)) {
    node_mark mark = begin_node(p);
    advance(p);
    do
        parse_one(p);
    while (accept_token(p, T_COMMA));
    expect_as(p, T_SEMICOLON, "\",\" or \";\"");
    finish_node(p, mark, kind);
}

static void parse_jump(php_parser *p, syntax_kind kind) {
    node_mark mark = begin_node(p);
    advance(p);
    if (kind == N_GOTO)
        expect_leaf(p, next_is(p, T_NAME), N_NAME, "a label");
    else if (starts_expression(peek(p)))
        parse_expression(p);
    else
        add_none(p);
    finish_statement(p, mark, kind);
}

static void parse_label(php_parser *p) {
    node_mark mark = begin_node(p);
    add_leaf(p, N_NAME);
    advance(p);
    finish_node(p, mark, N_LABEL);
}

static void parse_unset(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    expect_token(p, T_OPEN_PAREN);
    do
        parse_variable_chain(p);
    while (list_continues(p, T_CLOSE_PAREN));
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    finish_statement(p, mark, N_UNSET);
}

static void parse_expression_statement(php_parser *p) {
    node_mark mark = begin_node(p);
    if (!starts_expression(peek(p)) && !next_is(p, T_VOID_CAST))
        fail_expecting(p, "a statement");
    parse_discarded_expression(p);
    finish_statement(p, mark, N_STATEMENT);
}

static void parse_statement_by_keyword(php_parser *p) {
    switch (peek(p)) {
    case T_OPEN_BRACE:
        parse_block(p);
        break;
    case T_SEMICOLON:
        add_leaf(p, N_BLOCK);
        break;
    case T_HTML:
        add_leaf(p, N_HTML);
        break;
    case T_ECHO:
        parse_list_statement(p, N_ECHO, parse_expression);
        break;
    case T_GLOBAL:
        parse_list_statement(p, N_GLOBAL, parse_simple_variable);
        break;
    case T_UNSET:
        parse_unset(p);
        break;
    case T_RETURN:
        parse_jump(p, N_RETURN);
        break;
    case T_BREAK:
        parse_jump(p, N_BREAK);
        break;
    case T_CONTINUE:
        parse_jump(p, N_CONTINUE);
        break;
    case T_GOTO:
        parse_jump(p, N_GOTO);
        break;
    default:
        if (next_is(p, T_STATIC) && peek_ahead(p, 1) == T_VARIABLE)
            parse_list_statement(p, N_STATIC, parse_variable_declarator);
        else if (next_is(p, T_NAME) && peek_ahead(p, 1) == T_COLON)
            parse_label(p);
        else if (!parse_control_structure(p))
            parse_expression_statement(p);
    }
}

void parse_statement(php_parser *p) {
    if (!enter_nesting(p))
        return;
    parse_statement_by_keyword(p);
    leave_nesting(p);
}

/* ---- Lists of statements, which may hold declarations ---- */

static bool starts_declaration(const php_parser *p, bool at_top) {
    return starts_class(p) || starts_named_function(p) || (at_top && next_is(p, T_CONST));
}

/* What follows attributes, if there are any. */
static void parse_declaration(php_parser *p, bool at_top) {
    node_mark mark = begin_node(p);
    parse_attributes(p);
    if (starts_class(p)) {
        parse_class(p, mark);
    } else if (starts_named_function(p)) {
        parse_named_function(p, mark);
    } else if (at_top && next_is(p, T_CONST)) {
        parse_global_constants(p, mark);
    } else {
        parse_closure(p, mark);
        parse_operators_after(p, mark);
        finish_statement(p, mark, N_STATEMENT);
    }
}

static void parse_halt(php_parser *p, bool at_top) {
    node_mark mark = begin_node(p);
    if (!at_top)
        fail_at(p, p->next, "expected __halt_compiler() only at the top level of a file");
    accept_token(p, T_HALT_COMPILER);
    expect_token(p, T_OPEN_PAREN);
    expect_token(p, T_CLOSE_PAREN);
    finish_statement(p, mark, N_HALT);
}

static void parse_listed_statement(php_parser *p, bool at_top) {
    if (!enter_nesting(p))
        return;
    if (next_is(p, T_VARIABLE))
        parse_expression_statement(p);
    else if (next_is(p, T_ATTRIBUTE) || starts_declaration(p, at_top))
        parse_declaration(p, at_top);
    else if (at_top && next_is(p, T_NAMESPACE))
        parse_namespace(p);
    else if (at_top && next_is(p, T_USE))
        parse_imports(p);
    else if (next_is(p, T_HALT_COMPILER))
        parse_halt(p, at_top);
    else
        parse_statement_by_keyword(p);
    leave_nesting(p);
}

/* The `owner` is the keyword of the construct that the list belongs to, if that matters. */
static bool ends_statements(const php_parser *p, token_kind closer, token_kind owner) {
    switch (peek(p)) {
    case T_END:
    case T_FAILED:
        return true;
    case T_CLOSE_BRACE:
        return closer != T_END;
    case T_ELSE:
    case T_ELSEIF:
        return owner == T_IF;
    case T_CASE:
    case T_DEFAULT:
        return owner == T_SWITCH;
    default:
        return next_is(p, closer) || method_was_left_open(p);
    }
}

static void parse_statements(php_parser *p, token_kind closer, token_kind owner) {
    while (!ends_statements(p, closer, owner)) {
        list_item item = begin_item(p);
        parse_listed_statement(p, owner == T_NAMESPACE);
        finish_item(p, &item, false);
    }
}

void parse_statements_until(php_parser *p, token_kind closer, token_kind owner) {
    node_mark mark = begin_node(p);
    parse_statements(p, closer, owner);
    finish_node(p, mark, N_BLOCK);
}

static void parse_braced(php_parser *p, token_kind owner) {
    node_mark mark = begin_node(p);
    const token *brace = p->next;
    expect_token(p, T_OPEN_BRACE);
    parse_statements(p, T_CLOSE_BRACE, owner);
    close_items(p, brace);
    finish_node(p, mark, N_BLOCK);
}

void parse_block(php_parser *p) {
    parse_braced(p, T_OPEN_BRACE);
}

void parse_namespace_block(php_parser *p) {
    parse_braced(p, T_NAMESPACE);
}

void parse_body(php_parser *p, token_kind closer) {
    if (!accept_token(p, T_COLON)) {
        parse_statement(p);
        return;
    }
    parse_statements_until(p, closer, T_COLON);
    expect_token(p, closer);
    expect_token(p, T_SEMICOLON);
}

void parse_file(php_parser *p) {
    parse_statements_until(p, T_END, T_NAMESPACE);
    last_node(p)->start = 0;
    last_node(p)->end = p->next->end;
}
