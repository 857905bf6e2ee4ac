/* Writing one value to one variable, entry or property. */
#ifndef PHLAT_CHECK_FLOW_TARGETS_H
#define PHLAT_CHECK_FLOW_TARGETS_H

#include "check/flow/flow.h"

static inline bool is_writable(const syntax *at) {
    return at->kind == N_VARIABLE || at->kind == N_VARIABLE_VARIABLE ||
           (at->kind >= N_INDEX && at->kind <= N_STATIC_PROPERTY);
}

/* Evaluates what a target needs before it can be written: its keys, objects and computed names.
 * Returns what it holds now. */
value evaluate_target(flow *f, const syntax *target);

/* Writes to a target that has been evaluated, and returns what it then holds. */
value store(flow *f, const syntax *target, value given);

/* Changes the array around an entry, and not what is known of the entry itself. `given` is NO_VALUE
 * for unset(). */
void store_entry(flow *f, const syntax *at, value given);

#endif
