/* Hands a call to the rules for PHP's own functions, and takes back what they found. */
#ifndef PHLAT_CHECK_FLOW_BUILTIN_CALLS_H
#define PHLAT_CHECK_FLOW_BUILTIN_CALLS_H

#include "check/flow/flow.h"

/* Improves `use->result`, and the `out` of the call's references. */
void apply_builtin_rule(flow *f, call *made, member_use *use);

/* See builtin_callback_arguments(). */
uint32_t arguments_for_callback(flow *f, const call *made, const argument *callback, value *out,
                                uint32_t most);

#endif
