#include "check/queries.h"

#include "io/base/failure.h"

batch_query *queries_of_sites(codebase *code) {
    batch_query *queries = KEEP_NEW(&code->pool, batch_query, code->analysis->site_count);
    for (size_t i = 0; i < code->analysis->site_count; i++) {
        const php_site *site = &code->analysis->sites[i];
        queries[i] = (batch_query){.form = form_of(OP_REFINES),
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
    coercion_report *report = report_new();
    if (!report)
        return io_fail_memory(error);
    phlat_status status = batch_answer_all(code->session, queries_of_sites(code), count,
                                           code->threads, answers, report);
    if (status == PHLAT_OK)
        status = report_save(code->session, report, path);
    report_free(report);
    return status == PHLAT_OK ? status : codebase_failure(code, error);
}
