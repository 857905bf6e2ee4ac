/* Classes, interfaces, traits and enums. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_CLASSES_H
#define PHLAT_CHECK_SYNTAX_PARSE_CLASSES_H

#include "check/syntax/syntax_errors.h"

static inline bool starts_class(const php_parser *p) {
    token_kind kind = peek(p);
    return kind == T_CLASS || kind == T_INTERFACE || kind == T_TRAIT || kind == T_ENUM ||
           kind == T_ABSTRACT || kind == T_FINAL ||
           (kind == T_READONLY && peek_ahead(p, 1) != T_OPEN_PAREN);
}

/* The attributes since `mark` are parsed. */
void parse_class(php_parser *p, node_mark mark);

/* What follows `new`. It adds two nodes: the class, and its arguments or an N_NONE. */
void parse_anonymous_class(php_parser *p);

#endif
