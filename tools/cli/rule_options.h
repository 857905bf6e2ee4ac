/* --enable and --disable. */
#ifndef PHLAT_CLI_RULE_OPTIONS_H
#define PHLAT_CLI_RULE_OPTIONS_H

#include "check/rules/table/rule_table.h"
#include "cli/common/command.h"

#define CLI_OPTION_ENABLE                                                                          \
    { "enable", "RULES", "turn on rules, groups or all, separated by commas" }
#define CLI_OPTION_DISABLE                                                                         \
    { "disable", "RULES", "turn them off; 'phlat explain' lists the names" }

/* Changes `*rules` as the options ask. Complains and returns false if a name is wrong. */
bool cli_choose_rules(const cli_arguments *arguments, rule_set *rules);

#endif
