/* The names, groups and texts of the rules, from rules.def. */
#ifndef PHLAT_CHECK_RULES_TABLE_RULE_TABLE_H
#define PHLAT_CHECK_RULES_TABLE_RULE_TABLE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    GROUP_CONTRACTS,
    GROUP_SYMBOLS,
    GROUP_ACCESS,
    GROUP_STRUCTURE,
    GROUP_LOGIC,
    GROUP_DOCBLOCKS,
    GROUP_STRICT,
    GROUP_READING,
    GROUP_PROBES,
    GROUP_COUNT
} rule_group;

#define RULE(identifier, name, group, summary) PHP_RULE_##identifier,
#define NOTICE RULE
typedef enum {
#include "check/rules/table/rules.def"
    PHP_RULE_COUNT
} php_rule;
#undef RULE
#undef NOTICE

/* A bit for each rule. */
typedef uint64_t rule_set;
_Static_assert(PHP_RULE_COUNT <= 64, "a set of rules is one word");

#define ANY_RULE UINT64_MAX

static inline rule_set rule_bit(php_rule rule) {
    return (rule_set)1 << rule;
}

const char *php_rule_name(php_rule rule);
const char *php_rule_summary(php_rule rule);
rule_group php_rule_group(php_rule rule);

const char *rule_group_name(rule_group group);
const char *rule_group_summary(rule_group group);
rule_set rules_of_group(rule_group group);

/* What the word `all` stands for: every group but `reading` and `probes`. */
rule_set judging_rules(void);

/* All but the group `strict`. */
rule_set default_rules(void);

#endif
