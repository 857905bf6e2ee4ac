/* The value that a parameter, a property or a constant starts with, against its type. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_INITIAL_VALUE_H
#define PHLAT_CHECK_RULES_CONTRACTS_INITIAL_VALUE_H

#include "check/rules/common/sites.h"

judgement judge_initial_value(rule_context *r, const declared_type *declared,
                              const syntax *initial);

#endif
