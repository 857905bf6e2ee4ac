/* The functions of the package thecodingmachine/safe. Each is PHP's own of the same name, but
 * throws where that returns false or null. Their docblocks are generated, and know no conditions.
 */
#ifndef PHLAT_CHECK_FLOW_SAFE_FUNCTIONS_H
#define PHLAT_CHECK_FLOW_SAFE_FUNCTIONS_H

#include "check/flow/flow.h"

/* If the callee is one, narrows its result and its references by what is known of PHP's own. */
void apply_safe_function(flow *f, call *made, member_use *use);

#endif
