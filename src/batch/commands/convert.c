#include <inttypes.h>

#include "batch/commands/convert.h"
#include "batch/engine/row_writer.h"
#include "io/base/failure.h"

typedef struct {
    log_reader reader;
    row_writer writer;
    uint64_t invalid, first_invalid_line;
} conversion;

static void count_invalid(void *argument, phlat_session *s, engine_job *one) {
    (void)s;
    conversion *state = argument;
    const row_block *rows = &one->input.rows;
    for (uint32_t row = 0; row < rows->count; row++)
        if (rows_form(rows, row)->op == OP_INVALID && state->invalid++ == 0)
            state->first_invalid_line = rows_line(rows, row);
}

static void tell_of_invalid(const conversion *state, const engine_task *task) {
    phlat_error notice;
    io_fail(&notice, PHLAT_ERR_SYNTAX, 0,
            "records that are not valid queries, and will get errors: %" PRIu64
            ", from line %" PRIu64,
            state->invalid, state->first_invalid_line);
    task_notice(task, notice.message);
}

static phlat_status try_convert(phlat_session *s, conversion *state, const batch_request *request,
                                phlat_run_summary *summary) {
    SESSION_TRY(s);
    row_writer_open(s, &state->writer, request->options.output, request->options.format,
                    &(packed_header){CONTENT_LOG});
    if (s->world != s->store->empty_world)
        row_writer_add_world(s, &state->writer, s->world);
    engine_task task = {
        .wanted = COLUMNS_ALL, .takes_results = state->writer.is_json, .options = request->options};
    task.from = source_of_logs(&state->reader, &task, request->paths, request->count);
    task_add(&task, row_writer_consumer(&state->writer));
    if (!state->writer.is_json)
        task_add(&task, (piece_consumer){.state = state, .accept = count_invalid});
    engine_run(s, &task, summary);
    if (state->invalid > 0)
        tell_of_invalid(state, &task);
    summary->errors = 0;
    row_writer_close(s, &state->writer, &(packed_footer){.rows = summary->queries});
    return SESSION_DONE(s);
}

phlat_status batch_convert(phlat_session *s, const batch_request *request,
                           phlat_run_summary *summary) {
    conversion state = {0};
    phlat_status status = try_convert(s, &state, request, summary);
    row_writer_free(&state.writer);
    log_reader_free(&state.reader);
    return status;
}
