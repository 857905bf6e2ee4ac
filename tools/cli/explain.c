/* phlat explain: what a rule of `check` asks, from the manual. */
#include "check/findings/rule_docs.h"
#include "check/rules/table/rule_choice.h"
#include "cli/common/command.h"
#include "io/base/failure.h"
#include "io/output/output.h"

static void list_group(rule_group group, text *out) {
    text_format(out, "%s%s: %s\n", out->length ? "\n" : "", rule_group_name(group),
                rule_group_summary(group));
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (php_rule_group(rule) == group)
            text_format(out, "  %-21s %s\n", php_rule_name(rule), php_rule_summary(rule));
}

static void explain_rule(php_rule rule, text *out) {
    text_format(out, "%s (group %s, %s by default)\n\n", php_rule_name(rule),
                rule_group_name(php_rule_group(rule)),
                default_rules() & rule_bit(rule) ? "on" : "off");
    write_rule_section(rule, out);
}

static int run_explain(const cli_arguments *arguments) {
    const char *name = arguments->operand_count ? arguments->operands[0] : "all";
    text out = {0};
    for (rule_group group = 0; group < GROUP_COUNT; group++)
        if (strcmp(name, "all") == 0 || strcmp(name, rule_group_name(group)) == 0)
            list_group(group, &out);
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (strcmp(name, php_rule_name(rule)) == 0)
            explain_rule(rule, &out);
    phlat_error error;
    phlat_status status = out.failed   ? io_fail_memory(&error)
                          : out.length ? output_save("-", out.bytes, out.length, &error)
                                       : fail_unknown_rule(slice_of(name), &error);
    text_free(&out);
    return status == PHLAT_OK ? CLI_OK : cli_fail_with(&error);
}

static const cli_option OPTIONS[] = {{NULL}};

const cli_command cli_explain = {
    .name = "explain",
    .operands = "[RULE]",
    .summary = "show what a rule of check asks, with an example and its fix",
    .details = "With the name of a group, or with no name, it lists the rules.\n",
    .options = OPTIONS,
    .max_operands = 1,
    .run = run_explain};
