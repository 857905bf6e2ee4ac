#include "batch/reports/run_outputs.h"

void run_outputs_open(phlat_session *s, run_outputs *outputs, engine_task *task,
                      const packed_header *header) {
    const phlat_run_options *options = &task->options;
    if (options->output && options->report && strcmp(options->output, options->report) == 0)
        session_fail(s, PHLAT_ERR_ARGUMENT, "the answers and the report cannot both go to '%s'",
                     options->output);
    if (options->output) {
        row_writer_open(s, &outputs->answers, options->output, options->format, header);
        task_add(task, row_writer_consumer(&outputs->answers));
        task->for_report =
            header->content == CONTENT_SHARD && !header->lean && !outputs->answers.is_json;
    }
    task->loose_results = !outputs->answers.is_json;
    if (options->report) {
        outputs->format = report_format_of(options->report);
        outputs->report_file = output_open(options->report, &s->error);
        if (!outputs->report_file)
            session_fail_again(s);
        outputs->report = report_new(outputs->format);
        if (!outputs->report)
            session_fail_memory(s);
        task_add(task, report_consumer(outputs->report));
        task->for_report = true;
    }
    if (task->for_report)
        task->wanted |= COLUMNS_TO_REPORT;
}

/* Whatever may fail for lack of memory comes before either file gets its name. */
void run_outputs_close(phlat_session *s, run_outputs *outputs, const packed_footer *footer) {
    if (outputs->report) {
        if (report_write(s, outputs->report, outputs->format, &outputs->written) != PHLAT_OK)
            session_fail_again(s);
        output_write_all(s, outputs->report_file, &outputs->written);
    }
    if (outputs->answers.out)
        row_writer_close(s, &outputs->answers, footer);
    if (outputs->report)
        output_finish(s, &outputs->report_file);
}

void run_outputs_free(run_outputs *outputs) {
    row_writer_free(&outputs->answers);
    report_free(outputs->report);
    output_discard(outputs->report_file);
    text_free(&outputs->written);
}
