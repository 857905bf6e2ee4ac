/* Assignments, destructuring, references and unset(). */
#ifndef PHLAT_CHECK_FLOW_ASSIGNMENTS_H
#define PHLAT_CHECK_FLOW_ASSIGNMENTS_H

#include "check/flow/targets.h"

/* `=`, `=&`, `+=` and its kin, `++` and `--`. */
value evaluate_assignment(flow *f, const syntax *at);

/* Evaluates and writes a target, or a pattern of them; `@var` comments before the statement apply.
 */
void assign(flow *f, const syntax *target, value given);

/* Evaluates a target that becomes a reference which cannot be followed. */
value take_reference(flow *f, const syntax *target);

void unset_target(flow *f, const syntax *target);

#endif
