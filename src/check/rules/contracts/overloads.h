/* Functions of PHP's own that can be called in several ways, of which a signature shows only the
 * sum. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_OVERLOADS_H
#define PHLAT_CHECK_RULES_CONTRACTS_OVERLOADS_H

#include "check/rules/common/rule.h"

/* Reports a call that mixes two of those ways. */
void check_overloads(rule_context *r, const call *made);

#endif
