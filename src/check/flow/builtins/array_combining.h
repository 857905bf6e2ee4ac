#ifndef PHLAT_CHECK_FLOW_BUILTINS_ARRAY_COMBINING_H
#define PHLAT_CHECK_FLOW_BUILTINS_ARRAY_COMBINING_H

#include "check/flow/builtins/rule.h"

/* `array_merge(into, added)`, where the integer keys of `into` already count from 0. */
ref merged(rule_call *c, ref into, ref added);

/* Which of `length` items `array_slice()` takes by arguments 1 and 2, if those are known. */
bool slice_bounds(const rule_call *c, int64_t length, int64_t *from, int64_t *to);

/* What array_slice() gives for the one array that is argument 0. */
builtin_rule slice_of_one;

#endif
