/* Types, and the names of classes and members. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_TYPES_H
#define PHLAT_CHECK_SYNTAX_PARSE_TYPES_H

#include "check/syntax/syntax_errors.h"

/* A plain name or a keyword, as members have. */
void parse_identifier(php_parser *p, const char *expected);

/* A name or `static`. */
void parse_named_class(php_parser *p);

/* A list of one or more. */
void parse_class_names(php_parser *p, token_kind separator);

/* Parameters and properties cannot be of the type `static`. */
void parse_native_type(php_parser *p, bool allows_static);
void parse_optional_type(php_parser *p);

/* `: type`, or an N_NONE. */
void parse_type_after_colon(php_parser *p);

#endif
