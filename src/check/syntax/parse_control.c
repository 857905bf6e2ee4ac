#include "check/syntax/parse_control.h"

#include "check/syntax/parse_arrays.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_namespaces.h"
#include "check/syntax/parse_statements.h"
#include "check/syntax/parse_types.h"
#include "check/syntax/parse_variables.h"

/* The rest of `if (a): ... endif;`, from the colon of the branch that starts at `branch`. */
static void parse_colon_branches(php_parser *p, node_mark branch) {
    for (bool is_else = false;;) {
        expect_token(p, T_COLON);
        parse_statements_until(p, T_ENDIF, is_else ? T_COLON : T_IF);
        finish_node(p, branch, N_BRANCH);
        branch = begin_node(p);
        is_else = accept_token(p, T_ELSE);
        if (is_else)
            add_none(p);
        else if (accept_token(p, T_ELSEIF))
            parse_condition(p);
        else
            break;
    }
    expect_token(p, T_ENDIF);
    expect_token(p, T_SEMICOLON);
}

/* `else if` starts an `if` of its own, which may take either form; `elseif` does not. */
static void parse_if(php_parser *p, node_mark branch) {
    for (bool may_take_colon = true;;) {
        parse_condition(p);
        if (may_take_colon && next_is(p, T_COLON)) {
            parse_colon_branches(p, branch);
            return;
        }
        parse_statement(p);
        finish_node(p, branch, N_BRANCH);
        branch = begin_node(p);
        may_take_colon = accept_token(p, T_ELSE);
        if (!accept_token(p, may_take_colon ? T_IF : T_ELSEIF)) {
            if (may_take_colon)
                break;
            return;
        }
    }
    add_none(p);
    parse_statement(p);
    finish_node(p, branch, N_BRANCH);
}

static void parse_switch(php_parser *p) {
    parse_condition(p);
    token_kind closer = accept_token(p, T_COLON) ? T_ENDSWITCH : T_CLOSE_BRACE;
    if (closer == T_CLOSE_BRACE)
        expect_token(p, T_OPEN_BRACE);
    accept_token(p, T_SEMICOLON);
    while (next_is(p, T_CASE) || next_is(p, T_DEFAULT)) {
        node_mark branch = begin_node(p);
        if (accept_token(p, T_CASE)) {
            parse_expression(p);
        } else {
            advance(p);
            add_none(p);
        }
        if (!accept_token(p, T_SEMICOLON))
            expect_token(p, T_COLON);
        parse_statements_until(p, closer, T_SWITCH);
        finish_node(p, branch, N_BRANCH);
    }
    expect_as(p, closer,
              closer == T_ENDSWITCH ? "\"case\", \"default\" or \"endswitch\""
                                    : "\"case\", \"default\" or \"}\"");
    if (closer == T_ENDSWITCH)
        expect_token(p, T_SEMICOLON);
}

static void parse_while(php_parser *p) {
    parse_condition(p);
    parse_body(p, T_ENDWHILE);
}

static void parse_do(php_parser *p) {
    parse_statement(p);
    expect_token(p, T_WHILE);
    parse_condition(p);
    expect_token(p, T_SEMICOLON);
}

/* The last expression of the condition is used, so it cannot be cast to void. */
static void parse_for_expressions(php_parser *p, token_kind closer, bool is_condition) {
    node_mark mark = begin_node(p);
    for (bool more = !next_is(p, closer); more; more = accept_token(p, T_COMMA)) {
        bool is_void = next_is(p, T_VOID_CAST);
        parse_discarded_expression(p);
        if (is_void && is_condition && !next_is(p, T_COMMA))
            fail_expecting_token(p, T_COMMA);
    }
    finish_node(p, mark, N_LIST);
    expect_token(p, closer);
}

static void parse_for(php_parser *p) {
    expect_token(p, T_OPEN_PAREN);
    parse_for_expressions(p, T_SEMICOLON, false);
    parse_for_expressions(p, T_SEMICOLON, true);
    parse_for_expressions(p, T_CLOSE_PAREN, false);
    parse_body(p, T_ENDFOR);
}

static void parse_foreach_target(php_parser *p) {
    if (next_is(p, T_AMPERSAND))
        parse_reference(p);
    else if (next_is(p, T_LIST))
        parse_array_literal(p);
    else
        parse_variable_or_pattern(p);
}

static void parse_foreach(php_parser *p) {
    expect_token(p, T_OPEN_PAREN);
    parse_expression(p);
    expect_token(p, T_AS);
    parse_keyed(p, parse_foreach_target);
    expect_token(p, T_CLOSE_PAREN);
    parse_body(p, T_ENDFOREACH);
}

static void parse_catch(php_parser *p) {
    node_mark mark = begin_node(p);
    advance(p);
    expect_token(p, T_OPEN_PAREN);
    parse_class_names(p, T_BAR);
    if (next_is(p, T_VARIABLE))
        add_leaf(p, N_VARIABLE);
    else
        add_none(p);
    expect_token(p, T_CLOSE_PAREN);
    parse_block(p);
    finish_node(p, mark, N_CATCH);
}

static void parse_try(php_parser *p) {
    parse_block(p);
    node_mark catches = begin_node(p);
    while (next_is(p, T_CATCH))
        parse_catch(p);
    finish_node(p, catches, N_LIST);
    if (accept_token(p, T_FINALLY))
        parse_block(p);
    else
        add_none(p);
}

static void parse_declare(php_parser *p) {
    expect_token(p, T_OPEN_PAREN);
    parse_constant_declarators(p, false);
    expect_as(p, T_CLOSE_PAREN, "\",\" or \")\"");
    if (accept_token(p, T_SEMICOLON))
        add_none(p);
    else
        parse_body(p, T_ENDDECLARE);
}

bool parse_control_structure(php_parser *p) {
    static const struct {
        void (*parse_rest)(php_parser *);
        syntax_kind kind;
    } STRUCTURES[TOKEN_KIND_COUNT] = {[T_SWITCH] = {parse_switch, N_SWITCH},
                                      [T_WHILE] = {parse_while, N_WHILE},
                                      [T_DO] = {parse_do, N_DO},
                                      [T_FOR] = {parse_for, N_FOR},
                                      [T_FOREACH] = {parse_foreach, N_FOREACH},
                                      [T_TRY] = {parse_try, N_TRY},
                                      [T_DECLARE] = {parse_declare, N_DECLARE}};
    node_mark mark = begin_node(p);
    token_kind keyword = peek(p);
    if (accept_token(p, T_IF)) {
        parse_if(p, mark);
        finish_node(p, mark, N_IF);
        return true;
    }
    if (!STRUCTURES[keyword].parse_rest)
        return false;
    advance(p);
    STRUCTURES[keyword].parse_rest(p);
    finish_node(p, mark, STRUCTURES[keyword].kind);
    return true;
}
