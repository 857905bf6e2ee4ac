/* Objects that hold values, and give null or false for one that they lack. Code that has asked such
 * an object what it holds is taken to know, so the null is excused. Nothing is narrowed. */
#ifndef PHLAT_CHECK_FLOW_HOLDERS_H
#define PHLAT_CHECK_FLOW_HOLDERS_H

#include "check/flow/flow.h"

/* A predicate of one key, such as `$bag->has('a')`, was true. */
void note_key_held(flow *f, state *in, const call *made);

/* If the call counts a collection, that excuses what first(), last() and get() give. */
void note_counting(flow *f, const call *made);

/* The V_RARE_* flags if the call's first argument is a key that was seen to be held, or else 0. */
uint32_t doubts_of_lookup(flow *f, const call *made);

#endif
