/* Control structures: branches, loops, `try` and `declare`. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_CONTROL_H
#define PHLAT_CHECK_SYNTAX_PARSE_CONTROL_H

#include "check/syntax/syntax_errors.h"

/* Returns false, and consumes nothing, if none starts here. */
bool parse_control_structure(php_parser *p);

#endif
