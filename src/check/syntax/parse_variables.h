/* Chains: a variable, name or literal, and the entries, members and calls reached through it. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_VARIABLES_H
#define PHLAT_CHECK_SYNTAX_PARSE_VARIABLES_H

#include "check/syntax/syntax_errors.h"

/* What may follow a chain. Each shape allows all that the earlier ones do. */
typedef enum {
    SHAPE_CLOSED,   /* Nothing, as after `new A`. */
    SHAPE_CONSTANT, /* `[` and `->` */
    SHAPE_VALUE,    /* `::` and `(` */
    SHAPE_PATTERN,  /* It is `[...]`, so `=` too. */
    SHAPE_VARIABLE  /* Any assignment. To PHP's parser, a call is a variable too. */
} chain_shape;

bool starts_chain(token_kind kind);
chain_shape parse_chain(php_parser *p);

/* A chain of SHAPE_VARIABLE; the second also takes SHAPE_PATTERN. */
void parse_variable_chain(php_parser *p);
void parse_variable_or_pattern(php_parser *p);

/* `&` and a variable. */
void parse_reference(php_parser *p);

/* `$a`, `$$a` or `${expression}`. */
void parse_simple_variable(php_parser *p);

/* `$a` or `$a = value`. */
void parse_variable_declarator(php_parser *p);

/* What follows `new` or `instanceof`: a name, a chain without calls, or `(expression)`. */
void parse_class_reference(php_parser *p);

#endif
