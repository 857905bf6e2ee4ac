#include "batch/in_memory.h"

#include "batch/sink.h"
#include "batch/tally.h"

typedef struct {
    const batch_query *queries;
    size_t count, next;
    uint64_t first_line;
} query_array;

static void add_query(phlat_session *s, row_block *rows, const batch_query *query, uint64_t line) {
    uint32_t row = rows_add(s, rows, &query->form, line);
    rows_column(rows, COLUMN_A)[row] = query->a;
    rows_column(rows, COLUMN_B)[row] = query->b;
    if (query->file)
        rows_set_place(s, rows, row, (slice){query->file, strlen(query->file)}, query->line,
                       query->column);
}

static piece_kind next_of_array(void *state, worker *self, piece *out) {
    query_array *array = state;
    rows_clear(&out->rows);
    out->rows.first = array->next;
    for (; array->next < array->count && out->rows.count < STRIPE_ROWS; array->next++)
        add_query(self->s, &out->rows, &array->queries[array->next],
                  array->first_line + array->next);
    return out->rows.count > 0 ? PIECE_ROWS : PIECE_END;
}

static void copy_answers(void *state, worker *self, engine_job *one, row_range range) {
    (void)self;
    const row_block *rows = &one->input.rows;
    batch_answer *answers = (batch_answer *)state + rows->first;
    for (uint32_t row = range.from; row < range.to; row++)
        answers[row] =
            (batch_answer){rows->column[COLUMN_ANSWER][row], rows->column[COLUMN_RESULT][row]};
}

phlat_status batch_answer_all(phlat_session *s, const batch_query *queries, size_t count,
                              unsigned threads, batch_answer *answers, coercion_report *report) {
    SESSION_TRY(s);
    query_array array = {queries, count, .first_line = 1};
    engine_task task = {.from = {&array, next_of_array},
                        .answers = true,
                        .for_report = report != NULL,
                        .options.threads = threads};
    task_add(&task, (consumer){answers, copy_answers});
    if (report)
        task_add(&task, report_consumer(report));
    phlat_run_summary summary;
    engine_run(s, &task, &summary);
    return SESSION_DONE(s);
}

static phlat_status try_save(phlat_session *s, file_sink *sink, query_array *array,
                             const phlat_world *world, const char *path) {
    SESSION_TRY(s);
    sink_open(s, sink, path, PHLAT_FORMAT_BY_NAME, &(packed_header){CONTENT_LOG});
    if (world)
        sink_add_world(s, sink, world);
    engine_task task = {.from = {array, next_of_array}, .options.threads = 1};
    task_add(&task, sink_consumer(sink));
    phlat_run_summary summary;
    engine_run(s, &task, &summary);
    sink_close(s, sink, &(packed_footer){.rows = array->count});
    return SESSION_DONE(s);
}

phlat_status batch_save_log(phlat_session *s, const batch_query *queries, size_t count,
                            const phlat_world *world, const char *path) {
    file_sink sink = {0};
    query_array array = {queries, count, .first_line = world ? 2 : 1};
    phlat_status status = try_save(s, &sink, &array, world, path);
    sink_free(&sink);
    return status;
}
