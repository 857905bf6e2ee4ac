#include "check/rules/table/rule_table.h"

#define RULE(identifier, name, group, summary) {name, summary, GROUP_##group},
#define NOTICE RULE
static const struct {
    const char *name, *summary;
    rule_group group;
} RULES[] = {
#include "check/rules/table/rules.def"
};

const char *php_rule_name(php_rule rule) {
    return RULES[rule].name;
}

const char *php_rule_summary(php_rule rule) {
    return RULES[rule].summary;
}

rule_group php_rule_group(php_rule rule) {
    return RULES[rule].group;
}

static const struct {
    const char *name, *summary;
} GROUPS[GROUP_COUNT] = {
    [GROUP_CONTRACTS] = {"contracts", "Values must fit what is declared for them."},
    [GROUP_SYMBOLS] = {"symbols", "Names must exist."},
    [GROUP_ACCESS] = {"access", "A value must support what is done with it."},
    [GROUP_STRUCTURE] = {"structure", "Declarations and their uses must obey the rules of PHP."},
    [GROUP_LOGIC] = {"logic", "Code must be able to run, and must have an effect."},
    [GROUP_DOCBLOCKS] = {"docblocks", "Docblocks must agree with the code."},
    [GROUP_STRICT] = {"strict", "Stricter demands, which are off by default."},
    [GROUP_READING] = {"reading", "What phlat could not read or use."},
    [GROUP_PROBES] = {"probes", "What phlat was asked to show."}};

const char *rule_group_name(rule_group group) {
    return GROUPS[group].name;
}

const char *rule_group_summary(rule_group group) {
    return GROUPS[group].summary;
}

rule_set rules_of_group(rule_group group) {
    rule_set found = 0;
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        found |= RULES[rule].group == group ? rule_bit(rule) : 0;
    return found;
}

static rule_set every_rule(void) {
    return UINT64_MAX >> (64 - PHP_RULE_COUNT);
}

rule_set judging_rules(void) {
    return every_rule() & ~rules_of_group(GROUP_READING) & ~rules_of_group(GROUP_PROBES);
}

rule_set default_rules(void) {
    return every_rule() & ~rules_of_group(GROUP_STRICT);
}
