/* Pairs findings with the entries of a baseline. */
#include "check/findings/baseline.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "check/findings/release_one.h"
#include "check/rules/table/rule_choice.h"

/* What a finding and an entry must share, besides the file and the rule. The passes go from the
 * surest: so of two like findings the new one is shown, and an entry outlasts either an edit of its
 * line or a change in the wording. The last is for version 1, whose severities were others. */
enum { SAME_MESSAGE = 1, SAME_SOURCE = 2, SAME_SEVERITY = 4 };
static const int PASSES[] = {SAME_SEVERITY | SAME_MESSAGE | SAME_SOURCE,
                             SAME_SEVERITY | SAME_MESSAGE, SAME_SEVERITY | SAME_SOURCE,
                             SAME_SOURCE};

static baseline_entry *entries_of(const findings *list) {
    arena *pool = &list->code->pool;
    baseline_entry *entries = KEEP_NEW(pool, baseline_entry, list->count);
    for (size_t i = 0; i < list->count; i++) {
        const finding *each = &list->at[i];
        char hash[9];
        snprintf(hash, sizeof hash, "%08x", each->line_hash);
        entries[i] = (baseline_entry){.path = each->path,
                                      .rule = php_rule_name(each->rule),
                                      .severity = severity_name(each->verdict.severity),
                                      .message = each->message,
                                      .source = keep_copy(pool, hash, strlen(hash))};
    }
    return entries;
}

static int compare_keys(const baseline_entry *a, const baseline_entry *b, int pass) {
    int order = strcmp(a->path, b->path);
    order = order ? order : strcmp(a->rule, b->rule);
    order = order || !(pass & SAME_SEVERITY) ? order : strcmp(a->severity, b->severity);
    order = order || !(pass & SAME_MESSAGE) ? order : strcmp(a->message, b->message);
    return order || !(pass & SAME_SOURCE) ? order : strcmp(a->source, b->source);
}

static int compare_in_pass(const void *left, const void *right, void *pass) {
    const baseline_entry *a = *(baseline_entry *const *)left, *b = *(baseline_entry *const *)right;
    int order = compare_keys(a, b, *(int *)pass);
    return order ? order : (a > b) - (a < b);
}

/* The entries that have no partner yet, in the order of the pass, and then NULL. */
static baseline_entry **unused_in_order(arena *pool, const baseline *from, int pass) {
    baseline_entry **sorted = KEEP_NEW(pool, baseline_entry *, from->count + 1);
    size_t count = 0;
    for (size_t i = 0; i < from->count; i++)
        if (!from->at[i].used)
            sorted[count++] = &from->at[i];
    qsort_r(sorted, count, sizeof *sorted, compare_in_pass, &pass);
    return sorted;
}

static void pair_up(arena *pool, const baseline *accepted, const baseline *found, int pass) {
    baseline_entry **old = unused_in_order(pool, accepted, pass);
    baseline_entry **now = unused_in_order(pool, found, pass);
    while (*old && *now) {
        int order = compare_keys(*old, *now, pass);
        if (order == 0) {
            (*old)->used = (*now)->used = true;
            (*old)->present = *now;
        }
        old += order <= 0;
        now += order >= 0;
    }
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char **files_checked_whole(const findings *list, size_t *count) {
    codebase *code = list->code;
    const php_analysis *analysis = code->analysis;
    const char **paths = KEEP_NEW(&code->pool, const char *, analysis->file_count);
    *count = 0;
    for (uint32_t i = 0; i < analysis->file_count; i++)
        if (analysis->files[i].checked && !list->partly_checked[i])
            paths[(*count)++] = codebase_path(code, i);
    qsort(paths, *count, sizeof *paths, compare_texts);
    return paths;
}

static size_t mark_fixed(baseline *accepted, const findings *list) {
    codebase *code = list->code;
    size_t whole_count, fixed = 0;
    const char **whole = files_checked_whole(list, &whole_count);
    for (size_t i = 0; i < accepted->count; i++) {
        baseline_entry *entry = &accepted->at[i];
        if (entry->used || !path_scope_holds(&code->scope, entry->path))
            continue;
        bool has_run = rules_named(slice_of(entry->rule)) & code->analysis->rules;
        entry->fixed =
            (has_run && bsearch(&entry->path, whole, whole_count, sizeof *whole, compare_texts)) ||
            access(path_scope_locate(&code->pool, &code->scope, entry->path), F_OK) != 0;
        fixed += entry->fixed;
    }
    return fixed;
}

/* An entry follows the edits of its line and of its message, unless it is release 1's to read. */
static void refresh_entries(baseline *accepted) {
    for (size_t i = 0; accepted->version == BASELINE_VERSION && i < accepted->count; i++)
        if (accepted->at[i].present)
            accepted->at[i] = *accepted->at[i].present;
}

void baseline_apply(baseline *accepted, findings *list) {
    baseline found = {entries_of(list), list->count};
    for (size_t i = 0; i < COUNT_OF(PASSES); i++)
        if (accepted->version == 1 || (PASSES[i] & SAME_SEVERITY))
            pair_up(&list->code->pool, accepted, &found, PASSES[i]);
    for (size_t i = 0; i < list->count; i++)
        list->at[i].dropped = found.at[i].used && list->at[i].rule != PHP_RULE_SYNTAX;
    list->baselined += findings_sweep(list);
    list->fixed = mark_fixed(accepted, list);
    refresh_entries(accepted);
}

static rule_set known_rules(const baseline *accepted) {
    rule_set known = 0;
    for (const char *const *name = accepted->rules; name && *name; name++)
        known |= rules_named(slice_of(*name));
    return known;
}

void baseline_defer(const baseline *accepted, findings *list) {
    rule_set known = known_rules(accepted) | rule_bit(PHP_RULE_SYNTAX);
    for (size_t i = 0; accepted->version > 0 && i < list->count; i++) {
        finding *each = &list->at[i];
        if ((known & rule_bit(each->rule)) &&
            (accepted->version > 1 || release_one_would_find(each)))
            continue;
        each->verdict.severity = PHP_NOTE;
        each->is_deferred = true;
        list->deferred++;
    }
}

bool baseline_is_behind(const baseline *accepted, const findings *list) {
    return accepted->version > 0 && (accepted->version < BASELINE_VERSION ||
                                     (list->code->analysis->rules & ~known_rules(accepted)));
}

/* Names that this release does not know are kept, for the one that wrote them. */
static void add_rules(baseline *accepted, codebase *code) {
    size_t count = 0;
    while (accepted->rules && accepted->rules[count])
        count++;
    const char **names = KEEP_NEW(&code->pool, const char *, count + PHP_RULE_COUNT + 1);
    for (size_t i = 0; i < count; i++)
        names[i] = accepted->rules[i];
    rule_set added = code->analysis->rules & ~known_rules(accepted);
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (added & rule_bit(rule))
            names[count++] = php_rule_name(rule);
    qsort(names, count, sizeof *names, compare_texts);
    accepted->rules = names;
}

void baseline_accept(baseline *accepted, findings *list) {
    accepted->version = BASELINE_VERSION;
    refresh_entries(accepted);
    add_rules(accepted, list->code);
    size_t most = accepted->count + list->count, count = 0;
    baseline_entry *all = KEEP_NEW(&list->code->pool, baseline_entry, most);
    const baseline_entry *added = entries_of(list);
    for (size_t i = 0; i < most; i++) {
        all[count] = i < accepted->count ? accepted->at[i] : added[i - accepted->count];
        count += strcmp(all[count].rule, php_rule_name(PHP_RULE_SYNTAX)) != 0;
    }
    accepted->at = all;
    accepted->count = count;
    for (size_t i = 0; i < list->count; i++)
        list->at[i].dropped = list->at[i].rule != PHP_RULE_SYNTAX;
    list->baselined += findings_sweep(list);
}
