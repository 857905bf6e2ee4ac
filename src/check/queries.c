#include "check/queries.h"

#include "io/base/failure.h"

static bool is_on_earlier_line(php_place a, php_place b) {
    return a.file != b.file ? a.file < b.file : a.line < b.line;
}

/* The index of the first remark that is not on an earlier line. They are in that order. */
static size_t first_remark_from(const php_analysis *analysis, php_place place) {
    size_t low = 0;
    for (size_t high = analysis->remark_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (is_on_earlier_line(analysis->remarks[middle].place, place))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* For each remark, its severity if it is about types and no ignore comment hides it. */
static php_severity *shown_severities(codebase *code) {
    const php_analysis *analysis = code->analysis;
    const php_remark *remarks = analysis->remarks;
    size_t count = analysis->remark_count;
    php_severity *shown = KEEP_NEW(&code->pool, php_severity, count);
    for (size_t i = 0; i < count; i++)
        shown[i] = remarks[i].expected ? remarks[i].verdict.severity : PHP_FINE;
    for (size_t k = 0; k < analysis->ignore_count; k++) {
        const php_ignore *ignore = &analysis->ignores[k];
        php_place last = {ignore->place.file, ignore->last_line};
        size_t i = first_remark_from(analysis, (php_place){last.file, ignore->first_line});
        for (; i < count && !is_on_earlier_line(last, remarks[i].place); i++)
            if (ignore->rules & rule_bit(remarks[i].rule))
                shown[i] = PHP_FINE;
    }
    return shown;
}

static php_severity gravest_at(const php_analysis *analysis, const php_severity *shown,
                               php_place place) {
    php_severity gravest = PHP_FINE;
    for (size_t i = first_remark_from(analysis, place);
         i < analysis->remark_count && !is_on_earlier_line(place, analysis->remarks[i].place); i++)
        if (shown[i] > gravest && memcmp(&analysis->remarks[i].place, &place, sizeof place) == 0)
            gravest = shown[i];
    return gravest;
}

static bool fits(phlat_session *s, const php_site *site) {
    bool holds = false;
    return phlat_refines(s, type_handle(site->given), type_handle(site->demanded), NULL, NULL,
                         &holds) == PHLAT_OK &&
           holds;
}

/* Two types do not tell what PHP converts at a site, nor how far they can be trusted. The checker
 * has weighed that, so the query says what a misfit means there. A site that simply fits says
 * nothing, so that it can fail in another world. */
static query_form form_for(const codebase *code, const php_site *site, php_severity severity) {
    static const refines_verdict VERDICTS_OF[] = {[PHP_FINE] = VERDICT_HOLDS,
                                                  [PHP_NOTE] = VERDICT_COERCED,
                                                  [PHP_WARNING] = VERDICT_MAY_FAIL,
                                                  [PHP_ERROR] = VERDICT_FAILS};
    query_form form = form_of(OP_REFINES);
    if (severity != PHP_FINE || !fits(code->session, site))
        form.parameter = (uint8_t)(VERDICTS_OF[severity] + 1);
    form.options.php_runtime_coerce = severity <= PHP_NOTE;
    return form;
}

batch_query *queries_of_sites(codebase *code) {
    batch_query *queries = KEEP_NEW(&code->pool, batch_query, code->analysis->site_count);
    const php_severity *shown = shown_severities(code);
    for (size_t i = 0; i < code->analysis->site_count; i++) {
        const php_site *site = &code->analysis->sites[i];
        queries[i] = (batch_query){
            .form = form_for(code, site, gravest_at(code->analysis, shown, site->place)),
            .a = site->given,
            .b = site->demanded,
            .file = codebase_path(code, site->place.file),
            .line = site->place.line};
    }
    return queries;
}

phlat_status queries_save_report(codebase *code, const char *path, phlat_error *error) {
    size_t count = code->analysis->site_count;
    batch_answer *answers = KEEP_NEW(&code->pool, batch_answer, count);
    coercion_report *report = report_new(report_format_of(path));
    if (!report)
        return io_fail_memory(error);
    phlat_status status = batch_answer_all(code->session, queries_of_sites(code), count,
                                           code->threads, answers, report);
    if (status == PHLAT_OK)
        status = report_save(code->session, report, path);
    report_free(report);
    return status == PHLAT_OK ? status : codebase_failure(code, error);
}
