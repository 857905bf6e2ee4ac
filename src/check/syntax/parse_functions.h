/* Functions, methods, closures and hooks, with their parameters. Where there is a `mark`, the
 * attributes since then are parsed. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_FUNCTIONS_H
#define PHLAT_CHECK_SYNTAX_PARSE_FUNCTIONS_H

#include "check/syntax/syntax_errors.h"

static inline bool starts_named_function(const php_parser *p) {
    if (!next_is(p, T_FUNCTION))
        return false;
    token_kind name = peek_ahead(p, peek_ahead(p, 1) == T_AMPERSAND ? 2 : 1);
    return name == T_NAME || name == T_READONLY;
}

void parse_named_function(php_parser *p, node_mark mark);
void parse_method(php_parser *p, node_mark mark);

/* Also an arrow function. */
void parse_closure(php_parser *p, node_mark mark);

/* `{ hooks }`, as a list. */
void parse_hooks(php_parser *p);

#endif
