/* Writes to a variable that other names, or later calls, see too. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_REFERENCE_WRITES_H
#define PHLAT_CHECK_RULES_CONTRACTS_REFERENCE_WRITES_H

#include "check/rules/common/rule.h"

#define BINDING_KINDS N_FOREACH, N_BIND, N_STATIC, N_GLOBAL

/* Checks what is later written to the variables that a node of one of those kinds binds. */
void check_reference_writes(rule_context *r, const syntax *at);

#endif
