/* Pairs findings with the entries of a baseline. */
#include "check/findings/baseline.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* What a finding and an entry must share, besides the file, the rule and the severity. The passes
 * go from the surest: so of two like findings the new one is shown, and an entry outlasts either an
 * edit of its line or a change in the wording. */
enum { SAME_MESSAGE = 1, SAME_SOURCE = 2 };
static const int PASSES[] = {SAME_MESSAGE | SAME_SOURCE, SAME_MESSAGE, SAME_SOURCE};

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
    order = order ? order : strcmp(a->severity, b->severity);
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

/* A paired entry takes the finding's present message and source. */
static void pair_up(arena *pool, const baseline *accepted, const baseline *found, int pass) {
    baseline_entry **old = unused_in_order(pool, accepted, pass);
    baseline_entry **now = unused_in_order(pool, found, pass);
    while (*old && *now) {
        int order = compare_keys(*old, *now, pass);
        if (order == 0) {
            (*now)->used = true;
            **old = **now;
        }
        old += order <= 0;
        now += order >= 0;
    }
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* A file that could not be read or parsed may hide its findings. */
static const char **files_checked_whole(codebase *code, size_t *count) {
    const php_analysis *analysis = code->analysis;
    bool *damaged = KEEP_NEW(&code->pool, bool, analysis->file_count);
    for (size_t i = 0; i < analysis->remark_count; i++) {
        const php_remark *remark = &analysis->remarks[i];
        damaged[remark->place.file] |= remark_hides_code(remark);
    }
    const char **paths = KEEP_NEW(&code->pool, const char *, analysis->file_count);
    *count = 0;
    for (uint32_t i = 0; i < analysis->file_count; i++)
        if (analysis->files[i].checked && !damaged[i])
            paths[(*count)++] = codebase_path(code, i);
    qsort(paths, *count, sizeof *paths, compare_paths);
    return paths;
}

static size_t mark_fixed(baseline *accepted, codebase *code) {
    size_t whole_count, fixed = 0;
    const char **whole = files_checked_whole(code, &whole_count);
    for (size_t i = 0; i < accepted->count; i++) {
        baseline_entry *entry = &accepted->at[i];
        if (entry->used || !path_scope_holds(&code->scope, entry->path))
            continue;
        entry->fixed = bsearch(&entry->path, whole, whole_count, sizeof *whole, compare_paths) ||
                       access(path_scope_locate(&code->pool, &code->scope, entry->path), F_OK) != 0;
        fixed += entry->fixed;
    }
    return fixed;
}

void baseline_apply(baseline *accepted, findings *list) {
    baseline found = {entries_of(list), list->count};
    for (size_t i = 0; i < sizeof PASSES / sizeof *PASSES; i++)
        pair_up(&list->code->pool, accepted, &found, PASSES[i]);
    for (size_t i = 0; i < list->count; i++)
        list->at[i].dropped = found.at[i].used;
    list->baselined += findings_sweep(list);
    list->fixed = mark_fixed(accepted, list->code);
}

void baseline_accept(baseline *accepted, findings *list) {
    baseline_entry *all =
        KEEP_NEW(&list->code->pool, baseline_entry, accepted->count + list->count);
    const baseline_entry *added = entries_of(list);
    for (size_t i = 0; i < accepted->count + list->count; i++)
        all[i] = i < accepted->count ? accepted->at[i] : added[i - accepted->count];
    *accepted = (baseline){all, accepted->count + list->count};
    list->baselined += list->count;
    list->count = 0;
}
