/* Arguments that fit their parameters, but with which a call cannot do what it is for. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_FUTILE_ARGUMENTS_H
#define PHLAT_CHECK_RULES_CONTRACTS_FUTILE_ARGUMENTS_H

#include "check/rules/common/rule.h"

/* The call has just one callee. */
void check_futile_arguments(rule_context *r, const call *made);

#endif
