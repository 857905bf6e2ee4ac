/* Arrays, as values and as patterns to assign to. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_ARRAYS_H
#define PHLAT_CHECK_SYNTAX_PARSE_ARRAYS_H

#include "check/syntax/syntax_errors.h"

/* `[...]`, `array(...)` or `list(...)`. */
void parse_array_literal(php_parser *p);

/* `value` or `key => value`. It adds two nodes, the first an N_NONE if there is no key. */
void parse_keyed(php_parser *p, void (*parse_part)(php_parser *));

#endif
