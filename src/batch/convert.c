/* `pack` and `dump`. */
#include "batch/commands.h"
#include "batch/sink.h"

typedef struct {
    log_reader reader;
    file_sink sink;
} conversion;

static phlat_status try_convert(phlat_session *s, conversion *state, const batch_request *request,
                                phlat_run_summary *summary) {
    SESSION_TRY(s);
    sink_open(s, &state->sink, request->options.output, request->options.format,
              &(packed_header){CONTENT_LOG});
    if (s->world != s->store->empty_world)
        sink_add_world(s, &state->sink, s->world);
    engine_task task = {
        .wanted = COLUMNS_ALL, .takes_results = state->sink.is_json, .options = request->options};
    task.from = source_of_logs(&state->reader, &task, request->paths, request->count);
    task_add(&task, sink_consumer(&state->sink));
    engine_run(s, &task, summary);
    summary->errors = 0;
    sink_close(s, &state->sink, &(packed_footer){.rows = summary->queries});
    return SESSION_DONE(s);
}

phlat_status batch_convert(phlat_session *s, const batch_request *request,
                           phlat_run_summary *summary) {
    conversion state = {0};
    phlat_status status = try_convert(s, &state, request, summary);
    sink_free(&state.sink);
    log_reader_free(&state.reader);
    return status;
}
