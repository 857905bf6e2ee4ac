/* The answers to `refines` and `overlaps` that follow from the operands' masks alone, computed
 * without a branch. They are the lattice's own first rules, and a test checks that both agree. */
#ifndef PHLAT_BATCH_ANSWERS_MASK_RULES_H
#define PHLAT_BATCH_ANSWERS_MASK_RULES_H

#include "core/lattice/lattice.h"
#include "io/packed/query.h"

typedef struct {
    bool refines, overlaps; /* Neither, for a form that masks cannot answer. */
    bool for_report;
    cells trusted;  /* Where a type's `some` can be believed. */
    cells telling;  /* Those of them in which a value outside `b` is not forgiven, */
    cells coercing; /* unless it is in one of these, and `b` has a number. */
} mask_rule;

static inline mask_rule mask_rule_for(const phlat_session *s, const query_form *form,
                                      bool for_report) {
    const phlat_options *options = &form->options;
    cells deep = CELLS_NON_EMPTY_ARRAY | CELL_OBJECT;
    cells trusted = trusted_cells(s);
    cells ignored =
        (options->ignore_null ? CELL_NULL : 0) | (options->ignore_false ? CELL_FALSE : 0);
    return (mask_rule){.refines = form->op == OP_REFINES && !form->explain,
                       .overlaps = form->op == OP_OVERLAPS,
                       .for_report = for_report,
                       .trusted = trusted,
                       .telling = trusted & ~ignored,
                       .coercing = options->php_runtime_coerce ? CELLS_NUMERIC | deep : 0};
}

/* The answer's code, or 0 if the masks do not tell. */
static inline uint32_t answer_by_masks(const mask_rule *rule, const node *a, const node *b) {
    cells coerced = rule->coercing & (0 - (cells)((b->traits & HAS_NUMBER) != 0));
    uint32_t within = (a->may & ~b->must) == 0;
    uint32_t outside = (a->some & ~b->may & rule->telling & ~coerced) != 0;
    uint32_t apart = (a->may & b->may) == 0;
    uint32_t sharing = (((a->some & b->must) | (a->must & b->some)) & rule->trusted) != 0;

    uint32_t holds = (rule->refines & within) | (rule->overlaps & sharing);
    uint32_t refuted = rule->refines & outside & ((uint32_t)!rule->for_report | apart | sharing);
    uint32_t fails = refuted | (rule->overlaps & apart);
    return holds * OUTCOME_TRUE | fails * OUTCOME_FALSE |
           (refuted & rule->for_report & sharing) * CODE_MAY_HOLD;
}

#endif
