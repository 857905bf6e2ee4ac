/* Which of our rules find what PHPStan and Psalm report under a name of theirs. */
#ifndef PHLAT_CHECK_RULES_IGNORES_FOREIGN_NAMES_H
#define PHLAT_CHECK_RULES_IGNORES_FOREIGN_NAMES_H

#include "check/base/slice.h"
#include "check/rules/table/rule_table.h"

/* Each is 0 for a name of something that phlat does not look for. */
rule_set rules_for_phpstan_identifier(slice identifier);
rule_set rules_for_psalm_issue(slice issue);

/* What a comment that names nothing hides: not the findings that say that code went unchecked. */
rule_set rules_with_counterparts(void);

#endif
