#include "check/rules/table/rule_choice.h"

#include "check/base/spelling.h"
#include "io/base/failure.h"

static rule_set rule_named(slice name) {
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (slice_equal(name, slice_of(php_rule_name(rule))))
            return rule_bit(rule);
    return 0;
}

static rule_group group_named(slice name) {
    rule_group group = 0;
    while (group < GROUP_COUNT && !slice_equal(name, slice_of(rule_group_name(group))))
        group++;
    return group;
}

rule_set rules_named(slice name) {
    return rule_named(name) | rules_of_group(group_named(name));
}

const char *nearest_rule_name(slice written) {
    spelling search = {written};
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        spelling_offer(&search, slice_of(php_rule_name(rule)));
    for (rule_group group = 0; group < GROUP_COUNT; group++)
        spelling_offer(&search, slice_of(rule_group_name(group)));
    return search.nearest.at;
}

phlat_status fail_unknown_rule(slice written, phlat_error *error) {
    const char *nearest = nearest_rule_name(written);
    if (nearest)
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0,
                       "'%.*s' is no rule or group; did you mean '%s'?", SLICE_FORMAT(written),
                       nearest);
    return io_fail(error, PHLAT_ERR_ARGUMENT, 0,
                   "'%.*s' is no rule or group; 'phlat explain' lists them", SLICE_FORMAT(written));
}

static phlat_status add_name(rule_choice *choice, slice name, bool enables, phlat_error *error) {
    rule_set named = rules_named(name);
    unsigned width = rule_named(name) ? NAMES_RULE : NAMES_GROUP;
    if (slice_equal(name, slice_of("all"))) {
        named = judging_rules();
        width = NAMES_ALL;
    } else if (!named && group_named(name) == GROUP_COUNT) {
        return fail_unknown_rule(name, error);
    }
    if (!enables && named == rule_bit(PHP_RULE_SYNTAX))
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0,
                       "'syntax' cannot be disabled; exclude the files that do not parse");
    (enables ? choice->enabled : choice->disabled)[width] |= named;
    (enables ? choice->disabled : choice->enabled)[width] &= ~named;
    return PHLAT_OK;
}

phlat_status rule_choice_add(rule_choice *choice, slice names, bool enables, phlat_error *error) {
    while (names.length > 0) {
        slice name = slice_trim(slice_cut(&names, ','));
        if (name.length > 0 && add_name(choice, name, enables, error) != PHLAT_OK)
            return error->status;
    }
    return PHLAT_OK;
}

rule_set rule_choice_apply(const rule_choice *choice, rule_set rules) {
    for (unsigned width = 0; width < NAME_WIDTHS; width++)
        rules = (rules | choice->enabled[width]) & ~choice->disabled[width];
    return rules | rule_bit(PHP_RULE_SYNTAX);
}
