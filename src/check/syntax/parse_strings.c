#include "check/syntax/parse_strings.h"

#include "check/syntax/literals.h"
#include "check/syntax/parse_expressions.h"
#include "check/syntax/parse_variables.h"

/* "$a", "$a[key]" or "$a->name". The lexer has checked their form. */
static void parse_simple_interpolation(php_parser *p) {
    node_mark mark = begin_node(p);
    add_leaf(p, N_VARIABLE);
    uint16_t flags = next_is(p, T_NULLSAFE_ARROW) ? IS_NULLSAFE : 0;
    if (accept_token(p, T_OPEN_BRACKET)) {
        syntax_kind key = next_is(p, T_VARIABLE) ? N_VARIABLE
                          : next_is(p, T_INT)    ? N_INT
                                                 : N_STRING;
        expect_leaf(p, !next_is(p, T_FAULT), key, "a key");
        expect_token(p, T_CLOSE_BRACKET);
        finish_node(p, mark, N_INDEX);
    } else if (accept_token(p, T_ARROW) || accept_token(p, T_NULLSAFE_ARROW)) {
        add_leaf(p, N_NAME);
        finish_node(p, mark, N_PROPERTY)->flags = flags;
    }
}

/* "${a}", "${a[key]}" or "${expression}". */
static void parse_dollar_brace(php_parser *p) {
    node_mark mark = begin_node(p);
    syntax_kind kind = N_NONE;
    advance(p);
    if (!next_is(p, T_BARE_VARIABLE)) {
        kind = N_VARIABLE_VARIABLE;
        parse_expression(p);
    } else {
        add_leaf(p, N_VARIABLE);
        if (accept_token(p, T_OPEN_BRACKET)) {
            kind = N_INDEX;
            parse_expression(p);
            expect_token(p, T_CLOSE_BRACKET);
        }
    }
    expect_token(p, T_CLOSE_BRACE);
    if (kind != N_NONE)
        finish_node(p, mark, kind);
}

/* Returns false if no part comes next. */
static bool parse_part(php_parser *p) {
    if (next_is(p, T_STRING_PIECE)) {
        add_leaf(p, N_STRING)->flags = IS_STRING_PIECE;
    } else if (next_is(p, T_VARIABLE)) {
        parse_simple_interpolation(p);
    } else if (next_is(p, T_DOLLAR_BRACE)) {
        parse_dollar_brace(p);
    } else if (accept_token(p, T_OPEN_BRACE)) {
        parse_variable_chain(p);
        expect_token(p, T_CLOSE_BRACE);
    } else {
        return false;
    }
    return true;
}

string_quoting parse_interpolated(php_parser *p) {
    node_mark mark = begin_node(p);
    string_quoting quoting = p->next->detail;
    advance(p);
    while (parse_part(p))
        continue;
    uint16_t flags = string_piece_flags(quoting, p->next->detail);
    expect_as(p, T_STRING_END,
              quoting == QUOTING_HEREDOC ? "the label that closes the heredoc"
                                         : "a quote to close the string");
    for (uint32_t end = p->nodes.count; end > mark.first; end -= p->nodes.at[end - 1].size) {
        syntax *child = &p->nodes.at[end - 1];
        child->flags |= child->kind == N_STRING ? flags : 0;
    }
    finish_node(p, mark, quoting == QUOTING_BACKTICK ? N_SHELL : N_INTERPOLATED);
    return quoting;
}
