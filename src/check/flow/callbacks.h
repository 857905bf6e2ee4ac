/* Closures and other callables as arguments: they get their parameters' types from the callee, and
 * give its templates their results. */
#ifndef PHLAT_CHECK_FLOW_CALLBACKS_H
#define PHLAT_CHECK_FLOW_CALLBACKS_H

#include "check/flow/closures.h"

/* What the callees will give to one of the arguments, if they call it. */
closure_context context_for(flow *f, const call *made, argument *given);

static inline bool is_closure_literal(const syntax *at) {
    return at->kind == N_CLOSURE || at->kind == N_ARROW;
}

/* Evaluates the closures among the arguments, once the others are known. */
void evaluate_callbacks(flow *f, call *made);

/* The type of the closure that a callee is, as from `f(...)`. `result` is 0 for the declared one.
 */
ref closure_type_of(flow *f, const member_use *use, ref result);

#endif
