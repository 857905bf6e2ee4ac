/* Comparisons that the form of an operand decides, though no type says so: a piece of a string
 * against a longer text, and masked bits against a number that has others. */
#ifndef PHLAT_CHECK_RULES_LOGIC_SIZES_H
#define PHLAT_CHECK_RULES_LOGIC_SIZES_H

#include "check/rules/common/rule.h"

/* Why the two sides of `==`, `===` or their opposites are never equal; or NULL. */
const char *size_mismatch(const rule_context *r, const syntax *comparison);

#endif
