/* The files that `run` and `merge` write: answers and a report. Both are opened before the work, so
 * that a bad name is known at once. Failures go through the session. */
#ifndef PHLAT_BATCH_REPORTS_RUN_OUTPUTS_H
#define PHLAT_BATCH_REPORTS_RUN_OUTPUTS_H

#include "batch/engine/row_writer.h"
#include "batch/reports/report_counts.h"

/* All zeroes may be opened or freed. */
typedef struct {
    row_writer answers;
    coercion_report *report;
    report_format format;
    output *report_file;
    text written;
} run_outputs;

/* Opens what the task's options name, and adds the consumers and the columns that they need. */
void run_outputs_open(phlat_session *s, run_outputs *outputs, engine_task *task,
                      const packed_header *header);
void run_outputs_close(phlat_session *s, run_outputs *outputs, const packed_footer *footer);
void run_outputs_free(run_outputs *outputs);

#endif
