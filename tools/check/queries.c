#include "check/queries.h"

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

batch_query *queries_of(codebase *code, size_t *count) {
    const php_site *sites = code->analysis->sites, *end = sites + code->analysis->site_count;
    php_query asked[PHP_MAX_QUERIES];
    *count = 0;
    for (const php_site *site = sites; site < end; site++)
        *count += php_site_queries(site, asked);

    batch_query *queries = POOL_NEW(&code->pool, batch_query, *count), *next = queries;
    for (const php_site *site = sites; site < end; site++) {
        for (size_t i = 0, of_site = php_site_queries(site, asked); i < of_site; i++)
            *next++ = (batch_query){.form = form_for(&asked[i]),
                                    .a = ref_of(asked[i].a),
                                    .b = ref_of(asked[i].b),
                                    .file = codebase_path(code, site->place.file),
                                    .line = site->place.line};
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

phlat_status queries_answer(codebase *code, coercion_report *report, const php_answer **out,
                            phlat_error *error) {
    size_t count;
    const batch_query *queries = queries_of(code, &count);
    batch_answer *given = POOL_NEW(&code->pool, batch_answer, count);
    if (batch_answer_all(code->session, queries, count, code->threads, given, report) != PHLAT_OK)
        return codebase_failure(code, error);
    php_answer *answers = POOL_NEW(&code->pool, php_answer, count);
    for (size_t i = 0; i < count; i++)
        answers[i] = answer_of(given[i].code);
    *out = answers;
    return PHLAT_OK;
}
