/* What stands before a declaration: attributes and modifiers. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_ATTRIBUTES_H
#define PHLAT_CHECK_SYNTAX_PARSE_ATTRIBUTES_H

#include "check/syntax/syntax_errors.h"

/* One list for all the groups, or an N_NONE. */
void parse_attributes(php_parser *p);

typedef enum {
    ON_CLASS,
    ON_ANONYMOUS_CLASS,
    ON_CONSTANT,
    ON_PROPERTY,
    ON_METHOD,
    ON_HOOK,
    ON_PARAMETER
} modifier_target;

/* The token after the modifiers that come next. */
const token *after_modifiers(const php_parser *p);

/* Consumes one modifier, and returns `flags` with it added. PHP's parser refuses one that is
 * repeated, contradicts another, or means nothing on its target. */
uint16_t parse_modifier(php_parser *p, modifier_target target, uint16_t flags);
uint16_t parse_modifiers(php_parser *p, modifier_target target);

#endif
