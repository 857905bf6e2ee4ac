/* What a look at a function's body, without following it, says that a summary could add to a call.
 * Most functions end normally and prove nothing, and following one reads every class that it names.
 */
#ifndef PHLAT_CHECK_FLOW_GLIMPSE_H
#define PHLAT_CHECK_FLOW_GLIMPSE_H

#include "check/flow/flow.h"

/* Whether the callee may always throw or exit. */
bool may_never_return(flow *f, const member_use *use);

/* Whether its returning may prove something of this call's arguments or object. */
bool may_prove_by_returning(flow *f, const call *made, const member_use *use);

/* Whether the call is a whole statement, so that only its effects count. */
bool is_result_unused(const flow *f, const call *made);

#endif
