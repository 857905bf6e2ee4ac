#ifndef PHLAT_CHECK_FLOW_BUILTINS_PCRE_H
#define PHLAT_CHECK_FLOW_BUILTINS_PCRE_H

#include "check/flow/builtins/rule.h"

/* The array of groups for one match of the pattern that is argument 0, with the PREG_* flags that
 * are the argument at `flags_index`; 0 if either is not known. */
ref groups_of_match(rule_call *c, uint32_t flags_index);

#endif
