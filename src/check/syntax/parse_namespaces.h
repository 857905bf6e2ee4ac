/* Namespaces and what stands directly in them: imports and constants. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_NAMESPACES_H
#define PHLAT_CHECK_SYNTAX_PARSE_NAMESPACES_H

#include "check/syntax/syntax_errors.h"

void parse_namespace(php_parser *p);
void parse_imports(php_parser *p);

/* From `const` on; the attributes since `mark` are parsed. */
void parse_global_constants(php_parser *p, node_mark mark);

/* A list of `NAME = value`. In a class, the names may be keywords. */
void parse_constant_declarators(php_parser *p, bool in_class);

#endif
