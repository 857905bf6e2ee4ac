/* What a function's body shows that its declaration does not say. */
#ifndef PHLAT_CHECK_FLOW_SUMMARY_H
#define PHLAT_CHECK_FLOW_SUMMARY_H

#include "check/flow/flow.h"

typedef struct {
    bool returns; /* Otherwise it always throws or exits. */
    value result;
    const value *references;     /* For each parameter that is one, what it is left with. */
    const assertion *assertions; /* What a short body proves of its arguments and its properties. */
} function_summary;

/* NULL where the body is not worth reading, or calls are nested too deeply. A summary rests on
 * those of its callees only to a fixed depth, so it is the same whoever asks first. */
const function_summary *summary_of(flow *f, const member_use *use);

/* What a very short body returns for the arguments of this call, as one that hands an argument back
 * does. It is unknown for any other. */
value result_for_arguments(flow *f, const call *made, const member_use *use);

/* What a short body gives to the callable that `taker` takes, presumed from a call of it whose
 * arguments are its own parameters or `$this`. Writes at most `most`, and returns how many. */
uint32_t arguments_passed_on(flow *f, const call *made, const member_use *use,
                             const parameter *taker, value *out, uint32_t most);

/* Whether a callee only reads: it is marked so, or its body is a plain getter's. An override of
 * such a getter is taken to have no effects either. */
bool is_free_of_effects(const member_use *use);

#endif
