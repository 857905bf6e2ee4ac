/* The engine, for queries whose types are already in the session's store. */
#ifndef PHLAT_BATCH_COMMANDS_IN_MEMORY_H
#define PHLAT_BATCH_COMMANDS_IN_MEMORY_H

#include "batch/answers/evaluate.h"
#include "batch/reports/report.h"

typedef struct {
    query_form form;  /* Of a regular operation. Start from form_of(). */
    ref a, b;         /* Not yet expanded. */
    const char *file; /* Its place: NULL for none, and 0 for a number that is not known. */
    uint32_t line, column;
} batch_query;

/* Answers the queries in the session's world, and adds them to `report` unless that is NULL. One
 * that fails has OUTCOME_ERROR. */
phlat_status batch_answer_all(phlat_session *s, const batch_query *queries, size_t count,
                              unsigned threads, batch_answer *answers, coercion_report *report);

/* Saves the queries as a packed log, which starts with `world` unless that is NULL. */
phlat_status batch_save_log(phlat_session *s, const batch_query *queries, size_t count,
                            const phlat_world *world, const char *path);

#endif
