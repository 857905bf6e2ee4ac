/* Expressions, by precedence climbing: the prefix, infix and assignment operators. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_EXPRESSIONS_H
#define PHLAT_CHECK_SYNTAX_PARSE_EXPRESSIONS_H

#include "check/syntax/syntax_errors.h"

/* From the loosest to the tightest. */
typedef enum {
    LEVEL_LOWEST, /* `throw`, `include` and the body of an arrow function. */
    LEVEL_WORD_OR,
    LEVEL_WORD_XOR,
    LEVEL_WORD_AND,
    LEVEL_ASSIGNMENT, /* Also `print` and `yield`. */
    LEVEL_TERNARY,
    LEVEL_COALESCE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_BIT_OR,
    LEVEL_BIT_XOR,
    LEVEL_BIT_AND,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_PIPE,
    LEVEL_CONCAT,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_NOT,
    LEVEL_INSTANCEOF,
    LEVEL_UNARY,
    LEVEL_POWER,
    LEVEL_CLONE
} precedence;

bool starts_expression(token_kind kind);

void parse_expression(php_parser *p);

/* An expression whose infix operators all bind more tightly than `level`. */
void parse_expression_above(php_parser *p, precedence level);

/* The infix operators after the operand that was parsed since `mark`. */
void parse_operators_after(php_parser *p, node_mark mark);

/* The `=`, `+=`, `++` or the like, if any, after the variable that was parsed since `mark`. */
void parse_assignment_after(php_parser *p, node_mark mark);

/* The `= value` after the pattern that was parsed since `mark`. */
void parse_destructuring_after(php_parser *p, node_mark mark);

/* One that may be cast to void. */
void parse_discarded_expression(php_parser *p);

/* `(expression)`, where the parentheses belong to a statement or a keyword. */
void parse_condition(php_parser *p);

/* `= expression`, or an N_NONE. */
void parse_initial_value(php_parser *p);

#endif
