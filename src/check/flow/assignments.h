/* Writes: assignments, destructuring, references and unset(). */
#ifndef PHLAT_CHECK_FLOW_ASSIGNMENTS_H
#define PHLAT_CHECK_FLOW_ASSIGNMENTS_H

#include "check/flow/flow.h"

/* `=`, `=&`, `+=` and its kin, `++` and `--`. */
value evaluate_assignment(flow *f, const syntax *at);

/* Evaluates what a target needs before it can be written: its keys, objects and computed names.
 * Returns what it holds now. */
value evaluate_target(flow *f, const syntax *target);

/* Writes to a target that has been evaluated, and returns what it then holds. */
value store(flow *f, const syntax *target, value given);

/* Both, also for a pattern of targets; `@var` comments before the statement apply. */
void assign(flow *f, const syntax *target, value given);

/* Evaluates a target that becomes a reference which cannot be followed. */
value take_reference(flow *f, const syntax *target);

void unset_target(flow *f, const syntax *target);

#endif
