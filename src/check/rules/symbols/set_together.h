/* A variable that only some ways set may be read only on those ways, in a pattern that the flow
 * does not follow. */
#ifndef PHLAT_CHECK_RULES_SYMBOLS_SET_TOGETHER_H
#define PHLAT_CHECK_RULES_SYMBOLS_SET_TOGETHER_H

#include "check/rules/common/rule.h"

/* Whether a condition around this read repeats that of a branch that sets the variable, or tests a
 * flag that such a branch sets too. */
bool is_read_where_set(const rule_context *r, const syntax *read);

#endif
