/* The tables of rules, one for each file of this folder. Each ends in an entry without a name. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_FAMILIES_H
#define PHLAT_CHECK_FLOW_BUILTINS_FAMILIES_H

#include "check/flow/builtins/rule.h"

extern const builtin_entry ARRAY_READING_RULES[], ARRAY_MAKING_RULES[], ARRAY_COMBINING_RULES[],
    ARRAY_CHANGING_RULES[], NUMBER_RULES[], STRING_RULES[], STRING_SEARCH_RULES[],
    STRING_SPLITTING_RULES[], FORMAT_RULES[], PCRE_RULES[], FILTER_RULES[], DATE_RULES[],
    VALUE_RULES[], OPTION_RULES[], CALLBACK_RULES[];

/* The entry for a name in lower case, or NULL. */
const builtin_entry *builtin_entry_named(worker *w, ref name);

/* Folds the call if it can, and else asks the rule. */
ref builtin_result(const builtin_entry *entry, rule_call *c);

#endif
