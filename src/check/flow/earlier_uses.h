/* One mistake gives one finding. Once a value has been used in a way that a null or a false would
 * not do for, neither is held against it again. Its type stays as it is. */
#ifndef PHLAT_CHECK_FLOW_EARLIER_USES_H
#define PHLAT_CHECK_FLOW_EARLIER_USES_H

#include "check/flow/flow.h"

/* An expression that has been evaluated was used as an object or an array. */
void note_dereference(flow *f, const syntax *at);

/* The same for the receiver of a call, and for its arguments as their parameters demand. */
void note_uses_by_call(flow *f, const call *made);

#endif
