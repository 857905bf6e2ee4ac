/* What a function gives to a callback whose type does not say, presumed from its body. */
#ifndef PHLAT_CHECK_FLOW_PASSED_ON_H
#define PHLAT_CHECK_FLOW_PASSED_ON_H

#include "check/flow/summary.h"

/* Whether a parameter is declared to take a callable, but not with which arguments. */
bool is_bare_callback(const phlat_session *s, const parameter *taker);

/* For a function's summary, once `f` has followed its body. */
const passed_on *gather_passed_on(flow *f, const syntax *body);

/* The arguments of the callback that `taker` takes in this call. Writes at most MAX_PASSED_ON, and
 * returns how many. */
uint32_t arguments_passed_on(flow *f, const call *made, const member_use *use,
                             const parameter *taker, value *out);

#endif
