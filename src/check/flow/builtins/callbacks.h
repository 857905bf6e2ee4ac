#ifndef PHLAT_CHECK_FLOW_BUILTINS_CALLBACKS_H
#define PHLAT_CHECK_FLOW_BUILTINS_CALLBACKS_H

#include "check/flow/builtins/rule.h"

/* How many callbacks follow the arrays of array_udiff() or one of its kin; 0 for other functions.
 */
uint32_t comparers_of(slice function);

/* See builtin_callback_arguments(). `out` has room for as many as the function has arguments. */
uint32_t callback_arguments(rule_call *c, slice function, uint32_t position, value *out);

#endif
