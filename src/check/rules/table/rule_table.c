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

rule_set default_rules(void) {
    rule_set all = 0;
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        all |= RULES[rule].group == GROUP_STRICT ? 0 : rule_bit(rule);
    return all;
}
