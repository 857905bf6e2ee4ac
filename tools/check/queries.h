/* The way of a code base's sites through the batch engine. */
#ifndef PHLAT_CHECK_QUERIES_H
#define PHLAT_CHECK_QUERIES_H

#include "batch/in_memory.h"
#include "check/codebase.h"

/* The queries of all the sites, in their order. They are in the code base's pool. */
batch_query *queries_of(codebase *code, size_t *count);

/* Answers them all, and adds them to `report` unless that is NULL. */
phlat_status queries_answer(codebase *code, coercion_report *report, const php_answer **out,
                            phlat_error *error);

#endif
