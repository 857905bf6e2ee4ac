#include "check/queries.h"

#include "io/base/failure.h"

batch_query *queries_of_sites(codebase *code) {
    batch_query *queries = KEEP_NEW(&code->pool, batch_query, code->analysis->site_count);
    for (size_t i = 0; i < code->analysis->site_count; i++) {
        const php_site *site = &code->analysis->sites[i];
        queries[i] = (batch_query){.form = form_of(OP_REFINES),
                                   .a = ref_of(site->given),
                                   .b = ref_of(site->expected),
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

static query_form form_for(const php_query *query) {
    static const query_op ops[] = {[PHP_ASK_REFINES] = OP_REFINES,
                                   [PHP_ASK_OVERLAPS] = OP_OVERLAPS,
                                   [PHP_ASK_ACCEPTS] = OP_ACCEPTS};
    query_form form = form_of(ops[query->op]);
    if (query->op == PHP_ASK_REFINES)
        form.options.php_runtime_coerce = query->php_runtime_coerce;
    form.parameter = query->op == PHP_ASK_ACCEPTS && query->strict_types;
    return form;
}

static batch_query *deciding_queries(const php_analysis *analysis, arena *pool, size_t *count) {
    php_query asked[PHP_MAX_QUERIES];
    *count = 0;
    for (size_t i = 0; i < analysis->site_count; i++)
        *count += php_site_queries(&analysis->sites[i], asked);
    batch_query *queries = KEEP_NEW(pool, batch_query, *count), *next = queries;
    for (size_t i = 0; i < analysis->site_count; i++) {
        size_t of_site = php_site_queries(&analysis->sites[i], asked);
        for (const php_query *query = asked; query < asked + of_site; query++)
            *next++ = (batch_query){form_for(query), ref_of(query->a), ref_of(query->b)};
    }
    return queries;
}

static php_answer answer_of(uint32_t code) {
    if (code & CODE_APPROXIMATE)
        return PHP_UNANSWERED;
    switch (outcome_of(code)) {
    case OUTCOME_TRUE:
    case OUTCOME_ALWAYS:
        return PHP_ALWAYS;
    case OUTCOME_SOMETIMES:
        return PHP_SOMETIMES;
    case OUTCOME_FALSE:
    case OUTCOME_NEVER:
        return PHP_NEVER;
    default:
        return PHP_UNANSWERED;
    }
}

phlat_status queries_decide(codebase *code, const php_answer **out, phlat_error *error) {
    size_t count;
    const batch_query *queries = deciding_queries(code->analysis, &code->pool, &count);
    batch_answer *given = KEEP_NEW(&code->pool, batch_answer, count);
    if (batch_answer_all(code->session, queries, count, code->threads, given, NULL) != PHLAT_OK)
        return codebase_failure(code, error);
    php_answer *answers = KEEP_NEW(&code->pool, php_answer, count);
    for (size_t i = 0; i < count; i++)
        answers[i] = answer_of(given[i].code);
    *out = answers;
    return PHLAT_OK;
}
