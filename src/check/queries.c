#include "check/queries.h"

#include "io/base/failure.h"

static bool is_on_earlier_line(php_place a, php_place b) {
    return a.file != b.file ? a.file < b.file : a.line < b.line;
}

/* The gravest finding about types at a place. Remarks are in the order of their places. */
static php_severity severity_at(const php_analysis *analysis, php_place place) {
    const php_remark *at = analysis->remarks, *end = at + analysis->remark_count;
    for (const php_remark *high = end; at < high;) {
        const php_remark *middle = at + (high - at) / 2;
        if (is_on_earlier_line(middle->place, place))
            at = middle + 1;
        else
            high = middle;
    }
    php_severity gravest = PHP_FINE;
    for (; at < end && !is_on_earlier_line(place, at->place); at++)
        if (at->expected && memcmp(&at->place, &place, sizeof place) == 0 &&
            at->verdict.severity > gravest)
            gravest = at->verdict.severity;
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
static query_form form_for(const codebase *code, const php_site *site) {
    static const refines_verdict VERDICTS_OF[] = {[PHP_FINE] = VERDICT_HOLDS,
                                                  [PHP_NOTE] = VERDICT_COERCED,
                                                  [PHP_WARNING] = VERDICT_MAY_FAIL,
                                                  [PHP_ERROR] = VERDICT_FAILS};
    php_severity severity = severity_at(code->analysis, site->place);
    query_form form = form_of(OP_REFINES);
    if (severity != PHP_FINE || !fits(code->session, site))
        form.parameter = (uint8_t)(VERDICTS_OF[severity] + 1);
    form.options.php_runtime_coerce = severity <= PHP_NOTE;
    return form;
}

batch_query *queries_of_sites(codebase *code) {
    batch_query *queries = KEEP_NEW(&code->pool, batch_query, code->analysis->site_count);
    for (size_t i = 0; i < code->analysis->site_count; i++) {
        const php_site *site = &code->analysis->sites[i];
        queries[i] = (batch_query){.form = form_for(code, site),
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
