/* Code that asks whether a name exists, and then uses it whatever the answer. */
#ifndef PHLAT_CHECK_RULES_SYMBOLS_FAILED_TESTS_H
#define PHLAT_CHECK_RULES_SYMBOLS_FAILED_TESTS_H

#include "check/rules/common/rule.h"

/* Whether a call such as function_exists() asks about this very name. */
typedef bool existence_test(const rule_context *r, const syntax *call, slice name);

/* The test that may have failed on the way to the walk's node, with nothing in between that could
 * leave or declare the name; or NULL. */
const syntax *unheeded_test(const rule_context *r, slice name, existence_test *asks);

#endif
