/* What a value of no known type is, presumed from how it was used before: the parameter that it was
 * passed to, or the operator. Only the sites that it comes to later hear of that; in the flow it
 * stays unknown. */
#ifndef PHLAT_CHECK_FLOW_UNKNOWN_USES_H
#define PHLAT_CHECK_FLOW_UNKNOWN_USES_H

#include "check/flow/flow.h"

/* The call has returned, so its arguments were probably of the types that it asks for. */
void note_argument_uses(flow *f, const call *made);

/* An expression that has been evaluated was used in a way that only these families do for. */
void note_used_as(flow *f, const syntax *at, cells families);

/* Sets F_USED_BEFORE on an expression that has just been evaluated, if that applies. */
void recall_use(flow *f, const syntax *at);

#endif
