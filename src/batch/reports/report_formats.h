/* The three forms of a coercion report, a file for each. They fail through the session. */
#ifndef PHLAT_BATCH_REPORTS_REPORT_FORMATS_H
#define PHLAT_BATCH_REPORTS_REPORT_FORMATS_H

#include "batch/reports/report_counts.h"

void report_write_text(phlat_session *s, const coercion_report *report, text *out);
void report_write_json(phlat_session *s, const coercion_report *report, text *out);
void report_write_html(phlat_session *s, const coercion_report *report, text *out);

#endif
