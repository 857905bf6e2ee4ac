/* The body of a class: constants, properties, methods, cases and uses of traits. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_MEMBERS_H
#define PHLAT_CHECK_SYNTAX_PARSE_MEMBERS_H

#include "check/syntax/syntax_errors.h"

/* `{ members }`, as a list. */
void parse_members(php_parser *p);

#endif
