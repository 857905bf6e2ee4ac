/* Inferring a call's templates from its arguments. */
#ifndef PHLAT_CHECK_FLOW_TEMPLATES_H
#define PHLAT_CHECK_FLOW_TEMPLATES_H

#include "check/flow/flow.h"

/* Whether the callee has templates to infer, or types that depend on its arguments. */
bool needs_bindings(flow *f, const call *made, const member_use *use);

/* Sets `use->use.bindings` from the arguments as far as they are known; one that is not yet is
 * `mixed`, and has no `as_closure`. For `new`, the receiver gets the class's arguments instead.
 * Returns the flags that a type made from those takes over. */
uint32_t bind_templates(flow *f, const call *made, member_use *use);

#endif
