/* Where two ways through the code meet. */
#ifndef PHLAT_CHECK_FLOW_MERGE_H
#define PHLAT_CHECK_FLOW_MERGE_H

#include "check/flow/state.h"

/* What holds on either way. It remembers which facts went together. */
state merge_states(state_space *space, state a, state b);

/* The same without that, for a state that gathers many. */
void gather_state(state_space *space, state *into, state added);

/* Gathers the end of a loop's round, counted from 0, into its start, and leaves more room the more
 * rounds there have been. Returns whether that changed the start. */
bool widen_state(state_space *space, state *start, state end, unsigned round);

#endif
