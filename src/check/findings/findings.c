#include "check/findings/findings.h"

#include <stdlib.h>

#include "check/findings/readable.h"

const char *severity_name(php_severity severity) {
    static const char *const names[] = {"fine", "note", "warning", "error"};
    return names[severity];
}

static int compare_findings(const void *left, const void *right) {
    const finding *a = left, *b = right;
    const uint32_t keys[][2] = {{a->place.file, b->place.file},
                                {a->place.line, b->place.line},
                                {a->place.column, b->place.column},
                                {b->verdict.severity, a->verdict.severity},
                                {a->rule, b->rule},
                                {a->place.length, b->place.length}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return strcmp(a->message, b->message);
}

static const char *readable_or_null(codebase *code, const char *raw) {
    return raw ? readable_copy(&code->pool, raw) : NULL;
}

void findings_collect(findings *list, codebase *code) {
    const php_analysis *analysis = code->analysis;
    *list = (findings){code, KEEP_NEW(&code->pool, finding, analysis->remark_count),
                       analysis->remark_count};
    list->partly_checked = KEEP_NEW(&code->pool, bool, analysis->file_count);
    for (size_t i = 0; i < analysis->remark_count; i++) {
        const php_remark *remark = &analysis->remarks[i];
        list->partly_checked[remark->place.file] |= remark_hides_code(remark);
        list->at[i] = (finding){remark->place,
                                remark->rule,
                                remark->verdict,
                                codebase_path(code, remark->place.file),
                                readable_or_null(code, remark->message),
                                readable_or_null(code, remark->given),
                                readable_or_null(code, remark->expected),
                                readable_or_null(code, remark->why),
                                readable_or_null(code, remark->witness),
                                .dropped = !(analysis->rules & rule_bit(remark->rule))};
    }
    findings_sweep(list);
    qsort(list->at, list->count, sizeof *list->at, compare_findings);
}

void findings_add(findings *list, const finding *more, size_t count) {
    if (count == 0)
        return;
    finding *all = KEEP_NEW(&list->code->pool, finding, list->count + count);
    for (size_t i = 0; i < list->count + count; i++)
        all[i] = i < list->count ? list->at[i] : more[i - list->count];
    list->at = all;
    list->count += count;
    qsort(list->at, list->count, sizeof *list->at, compare_findings);
}

void findings_drop_below(findings *list, php_severity least) {
    for (size_t i = 0; i < list->count; i++)
        list->at[i].dropped = list->at[i].verdict.severity < least;
    list->mild += findings_sweep(list);
}

size_t findings_sweep(findings *list) {
    size_t before = list->count;
    list->count = 0;
    for (size_t i = 0; i < before; i++)
        if (!list->at[i].dropped)
            list->at[list->count++] = list->at[i];
    return before - list->count;
}

size_t findings_count(const findings *list, php_severity severity) {
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->at[i].verdict.severity == severity;
    return count;
}

size_t findings_checked_sites(const findings *list) {
    return list->code->analysis->counts.sites_checked;
}

size_t findings_unknown_sites(const findings *list) {
    return list->code->analysis->counts.sites_unknown;
}
