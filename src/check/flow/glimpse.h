/* What a look at a library function's body, without following it, says that a summary could add to
 * a call. Most library functions end normally and prove nothing, and following one reads every
 * class that it names. */
#ifndef PHLAT_CHECK_FLOW_GLIMPSE_H
#define PHLAT_CHECK_FLOW_GLIMPSE_H

#include "check/flow/flow.h"

/* Both are true of any function outside a library. */

/* Whether the callee may always throw or exit. */
bool may_never_return(flow *f, const member_use *use);

/* Whether its returning may prove something of this call's arguments or object. */
bool may_prove_by_returning(flow *f, const call *made, const member_use *use);

#endif
