/* Reporting what the parser did not expect. Only the first error of a mistake is kept. */
#ifndef PHLAT_CHECK_SYNTAX_SYNTAX_ERRORS_H
#define PHLAT_CHECK_SYNTAX_SYNTAX_ERRORS_H

#include "check/syntax/parser_state.h"

/* Each of these four fails the parse at a token, unless it has failed already. `expected` is a
 * phrase such as "an expression". */
void fail_expecting(php_parser *p, const char *expected) __attribute__((cold));
void fail_expecting_token(php_parser *p, token_kind kind) __attribute__((cold));
void fail_too_deep(php_parser *p) __attribute__((cold));
void fail_at(php_parser *p, const token *at, const char *format, ...)
    __attribute__((cold, format(printf, 3, 4)));

/* Reports a `{` whose `}` is missing, and lets the parse go on. */
void report_unclosed(php_parser *p, const token *brace);

/* Notes, once in a file, that something is nested too deeply. */
void report_too_deep(php_parser *p, uint32_t start);

static inline bool expect_token(php_parser *p, token_kind kind) {
    if (accept_token(p, kind))
        return true;
    fail_expecting_token(p, kind);
    return false;
}

/* The same, where something else could have come too. */
static inline void expect_as(php_parser *p, token_kind kind, const char *expected) {
    if (!accept_token(p, kind))
        fail_expecting(p, expected);
}

/* Consumes the next token as a leaf if it `fits`. */
static inline void expect_leaf(php_parser *p, bool fits, syntax_kind kind, const char *expected) {
    if (fits)
        add_leaf(p, kind);
    else
        fail_expecting(p, expected);
}

/* Every cycle of recursion passes through this. If it succeeds, leave_nesting() must follow. */
static inline bool enter_nesting(php_parser *p) {
    if (p->depth >= SYNTAX_MAX_DEPTH) {
        fail_too_deep(p);
        return false;
    }
    p->depth++;
    return true;
}

static inline void leave_nesting(php_parser *p) {
    p->depth--;
}

#endif
