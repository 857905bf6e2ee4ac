/* The coercion report: what the queries of a run came to, by operation, cause, pair and file. */
#ifndef PHLAT_BATCH_REPORTS_REPORT_H
#define PHLAT_BATCH_REPORTS_REPORT_H

#include "core/session/session.h"

typedef struct coercion_report coercion_report;

typedef enum { REPORT_TEXT, REPORT_JSON, REPORT_HTML } report_format;

/* It keeps what that format shows. Returns NULL when out of memory. */
coercion_report *report_new(report_format format);

/* NULL is allowed. */
void report_free(coercion_report *report);

/* Appends the report to `out`. The session must belong to the store of the queries. */
phlat_status report_write(phlat_session *s, const coercion_report *report, report_format format,
                          text *out);

/* JSON if `path` ends in ".json", a web page if in ".html", and else text. */
report_format report_format_of(const char *path);

phlat_status report_save(phlat_session *s, const coercion_report *report, const char *path);

#endif
