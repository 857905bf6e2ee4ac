/* The finding about a method, property or class constant that its receiver lacks. */
#ifndef PHLAT_CHECK_RULES_SYMBOLS_UNKNOWN_MEMBERS_H
#define PHLAT_CHECK_RULES_SYMBOLS_UNKNOWN_MEMBERS_H

#include "check/rules/common/rule.h"

/* Reports the access at `at`, if some class of its receiver lacks the member. `is_fatal` says that
 * PHP throws for that, and does not just warn. */
void check_member_exists(rule_context *r, const syntax *at, bool is_fatal);

#endif
