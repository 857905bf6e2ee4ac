/* What a call's result says about its arguments and its object. */
#ifndef PHLAT_CHECK_FLOW_CALL_TESTS_H
#define PHLAT_CHECK_FLOW_CALL_TESTS_H

#include "check/flow/narrowing.h"

/* Records that the call returned one of `result`. */
void narrow_by_result(flow *f, state *in, const call *made, value result);

/* Records what the call proves by returning at all. */
void narrow_by_returning(flow *f, state *in, const call *made);

/* Whether narrow_by_result() may decide the result, as it does for is_int(1). */
bool call_is_test(flow *f, const call *made);

/* Whether the call has no effect, and gives the same if it is made again. */
bool call_repeats(worker *w, const call *made);

/* Narrows a state to where an expression, which has been evaluated, is truthy. */
void assume_truthy(flow *f, state *in, const syntax *condition);

#endif
