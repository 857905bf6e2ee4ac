/* What the pass over a block's masks is given, for it to answer `refines` and `overlaps` where the
 * operands' masks alone tell. These are the lattice's own first rules, and a test checks that both
 * agree. */
#ifndef PHLAT_BATCH_ANSWERS_MASK_RULES_H
#define PHLAT_BATCH_ANSWERS_MASK_RULES_H

#include "core/lattice/lattice.h"
#include "io/packed/query.h"
#include "simd/masks.h"

_Static_assert((int)MASKS_FAIL == OUTCOME_FALSE && (int)MASKS_HOLD == OUTCOME_TRUE,
               "what the pass gives is an answer's code");

/* For no type, or one with no values, it is a record that settles nothing. */
static inline mask_record mask_record_of(const phlat_session *s, ref type) {
    const node *head = type ? node_of(s, type) : NULL;
    if (!head || !head->may)
        return (mask_record){.may = UINT32_MAX};
    cells coercing = CELLS_NUMERIC | CELLS_NON_EMPTY_ARRAY | CELL_OBJECT;
    return (mask_record){head->may, head->must, head->some & trusted_cells(s),
                         head->traits & HAS_NUMBER ? coercing : 0};
}

static inline cells ignored_cells(const phlat_options *options) {
    return (options->ignore_null ? CELL_NULL : 0) | (options->ignore_false ? CELL_FALSE : 0);
}

static inline mask_rule mask_rule_for(const query_form *form, bool for_report) {
    bool refines = form->op == OP_REFINES && !form->explain;
    return (mask_rule){.within = refines ? UINT32_MAX : 0,
                       .sharing = form->op == OP_OVERLAPS ? UINT32_MAX : 0,
                       .forgiven = ignored_cells(&form->options) |
                                   (form->options.php_runtime_coerce ? MASKS_COERCE : 0),
                       .if_shared = for_report ? CODE_MAY_HOLD : 0};
}

#endif
