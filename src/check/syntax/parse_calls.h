/* Arguments, and `new`. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_CALLS_H
#define PHLAT_CHECK_SYNTAX_PARSE_CALLS_H

#include "check/syntax/syntax_errors.h"

static inline bool is_argument_name(const token *at) {
    return is_identifier_token(at[0].kind) && at[1].kind == T_COLON;
}

void parse_argument_list(php_parser *p);

/* Arguments, or an N_NONE. */
void parse_optional_arguments(php_parser *p);

/* An expression, or `...` and one. */
void parse_value_or_spread(php_parser *p);

/* Returns whether a chain may go on from it, as in `new A()->b()`. */
bool parse_new(php_parser *p);

#endif
