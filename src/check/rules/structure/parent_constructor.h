/* A constructor that replaces its parent's without calling it. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_PARENT_CONSTRUCTOR_H
#define PHLAT_CHECK_RULES_STRUCTURE_PARENT_CONSTRUCTOR_H

#include "check/rules/common/rule.h"

/* Reports the method that is being checked if it is such a one, and so leaves unset a property that
 * the object still uses. */
void check_parent_constructor(rule_context *r);

#endif
