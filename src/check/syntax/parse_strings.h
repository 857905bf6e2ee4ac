/* Strings with interpolation, and backticks. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_STRINGS_H
#define PHLAT_CHECK_SYNTAX_PARSE_STRINGS_H

#include "check/syntax/syntax_errors.h"

string_quoting parse_interpolated(php_parser *p);

#endif
