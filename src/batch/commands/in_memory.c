#include "batch/commands/in_memory.h"

#include "batch/engine/row_writer.h"
#include "batch/reports/report_counts.h"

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
        rows_set_place(s, rows, row, (byte_slice){query->file, strlen(query->file)}, query->line,
                       query->column);
}

static piece_kind next_of_array(void *state, engine_worker *self, piece *out) {
    query_array *array = state;
    rows_clear(&out->rows);
    out->rows.first = array->next;
    for (; array->next < array->count && out->rows.count < STRIPE_ROWS; array->next++)
        add_query(self->s, &out->rows, &array->queries[array->next],
                  array->first_line + array->next);
    return out->rows.count > 0 ? PIECE_ROWS : PIECE_END;
}

static void copy_answers(void *state, engine_worker *self, engine_job *one, row_range range) {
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
    task_add(&task, (piece_consumer){answers, copy_answers});
    if (report)
        task_add(&task, report_consumer(report));
    phlat_run_summary summary;
    engine_run(s, &task, &summary);
    return SESSION_DONE(s);
}

static phlat_status try_save(phlat_session *s, row_writer *writer, query_array *array,
                             const phlat_world *world, const char *path) {
    SESSION_TRY(s);
    row_writer_open(s, writer, path, PHLAT_FORMAT_BY_NAME, &(packed_header){CONTENT_LOG});
    if (world)
        row_writer_add_world(s, writer, world);
    engine_task task = {.from = {array, next_of_array}, .options.threads = 1};
    task_add(&task, row_writer_consumer(writer));
    phlat_run_summary summary;
    engine_run(s, &task, &summary);
    row_writer_close(s, writer, &(packed_footer){.rows = array->count});
    return SESSION_DONE(s);
}

phlat_status batch_save_log(phlat_session *s, const batch_query *queries, size_t count,
                            const phlat_world *world, const char *path) {
    row_writer writer = {0};
    query_array array = {queries, count, .first_line = world ? 2 : 1};
    phlat_status status = try_save(s, &writer, &array, world, path);
    row_writer_free(&writer);
    return status;
}
