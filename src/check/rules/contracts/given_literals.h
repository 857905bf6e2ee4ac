/* What a literal shows, where it is given or returned, beyond what its type does. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_GIVEN_LITERALS_H
#define PHLAT_CHECK_RULES_CONTRACTS_GIVEN_LITERALS_H

#include "check/rules/common/sites.h"

/* judge_site() for the expression `at`. If its value fits, a literal array must also have no
 * misspelt key and no item too many, and `(object) [...]` must have what an object shape lists. */
judgement judge_expression(rule_context *r, demand wanted, const syntax *at, value given);

#endif
