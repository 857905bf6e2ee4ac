/* What PHP's own functions ask of their arguments beyond the types of their parameters. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_ARGUMENT_VALUES_H
#define PHLAT_CHECK_RULES_CONTRACTS_ARGUMENT_VALUES_H

#include "check/rules/common/rule.h"

/* Reports an argument of which no value will do. */
void check_argument_values(rule_context *r, const call *made);

#endif
