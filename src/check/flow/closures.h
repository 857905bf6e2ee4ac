/* Closures and arrow functions, which are followed where they stand. */
#ifndef PHLAT_CHECK_FLOW_CLOSURES_H
#define PHLAT_CHECK_FLOW_CLOSURES_H

#include "check/flow/flow.h"

/* What the place that a closure is passed to says about it. */
typedef struct {
    value *arguments; /* That it will be called with. */
    uint32_t count;
    ref object;   /* Its `$this`, null if it gets none, or 0. */
    bool rebound; /* It may be given another, that is not known. */
} closure_context;

/* `context` may be NULL. */
value evaluate_closure(flow *f, const syntax *at, const closure_context *context);

#endif
