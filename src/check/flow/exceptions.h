/* `try`, and the jumps that pass through a `finally`. */
#ifndef PHLAT_CHECK_FLOW_EXCEPTIONS_H
#define PHLAT_CHECK_FLOW_EXCEPTIONS_H

#include "check/flow/flow.h"

void run_try(flow *f, const syntax *at);

/* Takes a state to `*destination`, which belongs to `target` or, if that is NULL, to the function.
 * Any `finally` on the way runs first. */
void jump(flow *f, state from, const jump_target *target, state *destination);

#endif
