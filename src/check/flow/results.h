/* What a call returns, and what it leaves in the references that it was given. */
#ifndef PHLAT_CHECK_FLOW_RESULTS_H
#define PHLAT_CHECK_FLOW_RESULTS_H

#include "check/flow/flow.h"

/* Sets the `result` of the call and of each callee, and each argument's `out`. The state stays. */
void find_results(flow *f, call *made);

/* What the callees would return for these arguments. */
value result_without_effects(flow *f, member_access *callees, const value *arguments,
                             uint32_t count);

/* The V_* flags that MARK_* flags stand for. */
static inline uint32_t marked_doubts(uint32_t marks) {
    return (marks & MARK_RARE_FALSE ? V_RARE_FALSE : 0) |
           (marks & MARK_RARE_NULL ? V_RARE_NULL : 0) | (marks & MARK_LOOSE ? V_LOOSE : 0);
}

#endif
