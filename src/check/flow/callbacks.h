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

#endif
