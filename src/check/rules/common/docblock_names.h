/* The names in docblocks that the model could not find. */
#ifndef PHLAT_CHECK_RULES_COMMON_DOCBLOCK_NAMES_H
#define PHLAT_CHECK_RULES_COMMON_DOCBLOCK_NAMES_H

#include "check/rules/common/rule.h"

/* The kinds of node that may have a docblock with types. */
#define DOCUMENTED_KINDS                                                                           \
    N_CLASS, N_INTERFACE, N_TRAIT, N_ENUM, N_FUNCTION, N_METHOD, N_HOOK, N_CLOSURE, N_ARROW,       \
        N_PROPERTIES, N_CONSTANTS, N_PARAMETER, N_STATEMENT, N_FOREACH, N_RETURN, N_STATIC

typedef void complaint_handler(rule_context *r, const syntax *at, const complaint *found);

/* Gives `handle` each complaint about the node's docblock. A node of another kind has none. */
void each_complaint(rule_context *r, const syntax *at, complaint_handler *handle);

/* Where a finding about the node's docblock stands: at the name of what it documents, since that is
 * the line on which a comment can ignore it. */
slice documented_place(const rule_context *r, const syntax *at);

#endif
