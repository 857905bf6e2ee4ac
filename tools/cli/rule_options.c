#include "cli/rule_options.h"

#include "check/rules/table/rule_choice.h"

bool cli_choose_rules(const cli_arguments *arguments, rule_set *rules) {
    rule_choice choice = {0};
    for (size_t i = 0; i < arguments->setting_count; i++) {
        const cli_setting *each = &arguments->settings[i];
        bool enables = strcmp(each->option->name, "enable") == 0;
        phlat_error error;
        if ((enables || strcmp(each->option->name, "disable") == 0) &&
            rule_choice_add(&choice, slice_of(each->value), enables, &error) != PHLAT_OK) {
            cli_fail("--%s: %s", each->option->name, error.message);
            return false;
        }
    }
    *rules = rule_choice_apply(&choice, *rules);
    return true;
}
