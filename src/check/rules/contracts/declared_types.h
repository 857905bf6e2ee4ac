/* The types that one declaration writes, for the rules that hold a docblock to something. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_DECLARED_TYPES_H
#define PHLAT_CHECK_RULES_CONTRACTS_DECLARED_TYPES_H

#include "check/model/hooks.h"
#include "check/rules/common/rule.h"

#define DECLARING_KINDS N_FUNCTION, N_METHOD, N_CLOSURE, N_ARROW, N_HOOK, N_DECLARATOR

/* The signature of a node of one of those kinds; NULL if another unit has it, or if it has none. */
const signature *signature_declared_at(const rule_context *r, const syntax *at);

/* The function around the node, such as "Box::map()" or "a closure". */
const char *function_title(const rule_context *r);

/* A function's return type, or else its name or keyword. */
slice result_place(const rule_context *r, const syntax *function);

/* The first line of the statement after which a function reaches its end, or else its
 * result_place(). With `in_branch`, that is looked for inside an `if` that has an `else`. */
slice end_place(const rule_context *r, const syntax *function, bool in_branch);

typedef struct {
    const declared_type *declared;
    const parameter *taker; /* NULL for a result, a property or a constant. */
    const syntax *at;       /* The declaration. */
    slice place;
} documented_type;

/* Visits each type that the declaration's own docblock gives. */
void each_documented_type(rule_context *r, const syntax *at,
                          void (*visit)(rule_context *r, const documented_type *found));

#endif
