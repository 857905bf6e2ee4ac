/* Which rules run: what the words of `enable` and `disable` mean. */
#ifndef PHLAT_CHECK_RULES_TABLE_RULE_CHOICE_H
#define PHLAT_CHECK_RULES_TABLE_RULE_CHOICE_H

#include "check/base/slice.h"
#include "check/rules/table/rule_table.h"

enum { NAMES_ALL, NAMES_GROUP, NAMES_RULE, NAME_WIDTHS };

/* The words of one source, such as the settings or the command line. It starts as all zeroes. */
typedef struct {
    rule_set enabled[NAME_WIDTHS], disabled[NAME_WIDTHS];
} rule_choice;

/* Adds rules, groups and `all`, separated by commas. The error names the word that is wrong. */
phlat_status rule_choice_add(rule_choice *choice, slice names, bool enables, phlat_error *error);

/* `rules` as the choice changes them. A rule outranks its group, and a group outranks `all`; of two
 * words that are equally wide, the later wins. */
rule_set rule_choice_apply(const rule_choice *choice, rule_set rules);

/* The rule or the group of that name, or 0. */
rule_set rules_named(slice name);

/* The name of a rule or a group that is near to `written`, or NULL. */
const char *nearest_rule_name(slice written);

/* Fails with a message that says that `written` is no rule, and which one may be meant. */
phlat_status fail_unknown_rule(slice written, phlat_error *error);

#endif
