/* What operators apply to: literals, variables, and the expressions that start with a keyword. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_OPERANDS_H
#define PHLAT_CHECK_SYNTAX_PARSE_OPERANDS_H

#include "check/syntax/syntax_errors.h"

bool starts_operand(token_kind kind);

/* If it is a variable, any assignment to it is parsed too. */
void parse_primary(php_parser *p);

#endif
