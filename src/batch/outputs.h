/* The files that `run` and `merge` write: answers and a report. Both are opened before the work, so
 * that a bad name is known at once. Failures go through the session. */
#ifndef PHLAT_BATCH_OUTPUTS_H
#define PHLAT_BATCH_OUTPUTS_H

#include "batch/sink.h"
#include "batch/tally.h"

/* All zeroes may be opened or freed. */
typedef struct {
    file_sink answers;
    coercion_report *report;
    report_format format;
    output *report_file;
    text written;
} run_outputs;

/* Opens what the task's options name, and adds the consumers and the columns that they need. */
void outputs_open(phlat_session *s, run_outputs *outputs, engine_task *task,
                  const packed_header *header);
void outputs_close(phlat_session *s, run_outputs *outputs, const packed_footer *footer);
void outputs_free(run_outputs *outputs);

#endif
