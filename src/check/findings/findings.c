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

static finding *add_finding(findings *list, php_place place, php_rule rule, php_verdict verdict) {
    finding *added = &list->at[list->count++];
    *added = (finding){.place = place,
                       .rule = rule,
                       .verdict = verdict,
                       .path = codebase_path(list->code, place.file)};
    return added;
}

static bool print_type(codebase *code, phlat_type type, const char **out) {
    if (phlat_type_print(code->session, type, out) != PHLAT_OK)
        return false;
    *out = readable_copy(&code->pool, *out);
    return true;
}

static bool add_site(findings *list, const php_site *site, php_verdict verdict) {
    codebase *code = list->code;
    finding *added = add_finding(list, site->place, site->rule, verdict);
    added->site = site;
    if (!print_type(code, site->given, &added->given) ||
        !print_type(code, site->expected, &added->expected))
        return false;
    text message = {0};
    php_describe(site, verdict, readable_shortened(&code->pool, added->given),
                 readable_shortened(&code->pool, added->expected), &message);
    added->message = readable_copy(&code->pool, keep_text(&code->pool, &message));
    return true;
}

/* Returns how many verdicts are findings. */
static size_t judge_sites(findings *list, const php_answer *answers, php_verdict *verdicts) {
    const php_analysis *analysis = list->code->analysis;
    size_t failing = 0;
    for (size_t i = 0; i < analysis->site_count; i++) {
        php_query queries[PHP_MAX_QUERIES];
        size_t count = php_site_queries(&analysis->sites[i], queries);
        bool unanswered = false;
        for (size_t k = 0; k < count; k++)
            unanswered |= answers[k] == PHP_UNANSWERED;
        verdicts[i] = php_judge(&analysis->sites[i], answers);
        failing += verdicts[i].severity != PHP_FINE;
        list->unanswered += unanswered && verdicts[i].severity == PHP_FINE;
        answers += count;
    }
    return failing;
}

phlat_status findings_collect(findings *list, codebase *code, const php_answer *answers,
                              phlat_error *error) {
    const php_analysis *analysis = code->analysis;
    *list = (findings){.code = code};
    php_verdict *verdicts = KEEP_NEW(&code->pool, php_verdict, analysis->site_count);
    size_t failing = judge_sites(list, answers, verdicts);
    list->at = KEEP_NEW(&code->pool, finding, failing + analysis->remark_count);
    for (size_t i = 0; i < analysis->site_count; i++) {
        if (verdicts[i].severity != PHP_FINE && !add_site(list, &analysis->sites[i], verdicts[i]))
            return codebase_failure(code, error);
    }
    for (size_t i = 0; i < analysis->remark_count; i++) {
        const php_remark *remark = &analysis->remarks[i];
        /* With no types in play, only PHP's refusal can make an error. */
        php_verdict verdict = {remark->severity, remark->severity == PHP_ERROR};
        add_finding(list, remark->place, remark->rule, verdict)->message =
            readable_copy(&code->pool, remark->message);
    }
    qsort(list->at, list->count, sizeof *list->at, compare_findings);
    return PHLAT_OK;
}

void findings_drop_below(findings *list, php_severity least) {
    for (size_t i = 0; i < list->count; i++)
        list->at[i].dropped = list->at[i].verdict.severity < least;
    list->mild += findings_sweep(list);
}

/* Returns whether the given type fails to refine `wanted`. */
static bool explain_against(codebase *code, finding *each, phlat_type wanted) {
    phlat_options options = phlat_options_default();
    options.php_runtime_coerce = false;
    phlat_explanation found;
    if (phlat_explain_refines(code->session, each->site->given, wanted, &options, &found) ||
        !found.why)
        return false;
    each->why = readable_copy(&code->pool, found.why);
    each->witness = found.witness ? readable_copy(&code->pool, found.witness) : NULL;
    return true;
}

void findings_explain(findings *list) {
    for (finding *each = list->at; each < list->at + list->count; each++)
        if (each->site && !explain_against(list->code, each, each->site->demanded))
            explain_against(list->code, each, each->site->expected);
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
    return list->code->analysis->site_count - list->unanswered;
}

size_t findings_unknown_sites(const findings *list) {
    return list->code->analysis->unknown_sites + list->unanswered;
}
