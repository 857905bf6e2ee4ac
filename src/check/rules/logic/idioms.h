/* Code that is constant or dead on purpose. */
#ifndef PHLAT_CHECK_RULES_LOGIC_IDIOMS_H
#define PHLAT_CHECK_RULES_LOGIC_IDIOMS_H

#include "check/rules/logic/decided.h"

/* Whether an expression is made of settings alone, or depends on a `$this` or a class that is not
 * known here, as in a trait. */
bool is_constant_by_design(const rule_context *r, const syntax *at);

/* Whether a test outside any function asks which value something has, and not which type. A script
 * keeps its settings in variables, as in `$verbose = false;`. */
bool tests_script_setting(const rule_context *r, const syntax *test);

/* The same for the subject and a label of a `switch` or a `match`. */
bool switches_on_script_setting(const rule_context *r, const syntax *subject, const syntax *label);

/* Whether it tests for a `false` that one of PHP's own functions returns only in an older version,
 * which the project still allows. */
bool is_for_older_php(const rule_context *r, const syntax *test);

/* Whether it is wise to ask if this is set, whatever the types say: a group of a regular
 * expression, or in a `catch` a variable that the `try` sets. */
bool is_prudent_presence_test(const rule_context *r, const syntax *operand);

/* Whether the test is, or is part of, what assert() or a test framework is asked to confirm. */
bool is_asserted(const rule_context *r, decided_test found);

/* Whether the test is the last of a chain that covers every case, with at most a `throw` left. */
bool ends_exhaustive_chain(const rule_context *r, decided_test found);

/* Whether a statement, a block or an expression only stops the program, as a safeguard. */
bool is_safeguard(const rule_context *r, const syntax *at);

#endif
