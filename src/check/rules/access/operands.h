/* Whether each value that an expression may have suits what is done with it. */
#ifndef PHLAT_CHECK_RULES_ACCESS_OPERANDS_H
#define PHLAT_CHECK_RULES_ACCESS_OPERANDS_H

#include "check/rules/common/fit.h"
#include "check/rules/common/rule.h"

/* Whether the objects of a known class will do: ALL_FIT, SOME_FIT if a descendant's may, or
 * NONE_FIT. */
typedef fitness class_test(worker *w, const class_decl *decl);

typedef struct {
    const char *need;        /* Such as "foreach needs an array or a Traversable". */
    cells suitable;          /* With CELL_OBJECT, any object. */
    cells fatal;             /* For these PHP throws, and does not just warn. */
    class_test *admits;      /* Which other objects will do; NULL for none. */
    bool of_entries;         /* It is about the values in the operand. */
    bool is_rare_in_objects; /* So a plain `object` is not taken to suit. */
    bool fails_on_iterators; /* So neither is `iterable`. */
} requirement;

/* Reports "NEED, but $x is TYPE", or "may be" with the part that fails, and then returns false. */
bool meets(rule_context *r, const syntax *at, value given, requirement wanted);

/* The value of an operand as it can be trusted here, without a `false` from a broken system. */
value operand_value(const rule_context *r, value given);

/* The value of the base of a link in a chain, where no `?->` before it has skipped the link. */
value base_value(const rule_context *r, const syntax *link);

/* Whether the node is read only by isset(), empty(), `??`, `@` or unset(). */
bool is_only_tested(const rule_context *r, const syntax *at);

/* Whether the node, or something inside what it names, is written. */
bool is_written_through(const rule_context *r, const syntax *at);

/* Its source if that is short, or else "this". */
const char *operand_title(const rule_context *r, const syntax *at);

#endif
