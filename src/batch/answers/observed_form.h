/* The queries of library sessions, in the engine's terms. */
#ifndef PHLAT_BATCH_ANSWERS_OBSERVED_FORM_H
#define PHLAT_BATCH_ANSWERS_OBSERVED_FORM_H

#include "core/session/session.h"
#include "io/packed/query.h"

static inline query_form form_of_observed(const observed_query *query) {
    query_form form = form_of(op_named(query->op, strlen(query->op)));
    if (query->options)
        form.options = *query->options;
    return form;
}

#endif
