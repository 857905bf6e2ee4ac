/* Usage: floor LOG OUT
 *
 * The limit of a whole run on one thread: it reads a packed log's columns and writes packed
 * answers, but builds no world, reads no type and computes nothing. */
#include <stdio.h>

#include "batch/engine/row_writer.h"
#include "cli/common/huge_pages.h"

static void invent_answers(void *state, engine_worker *self, engine_job *one, row_range range) {
    (void)state;
    (void)self;
    row_block *rows = &one->input.rows;
    uint32_t *codes = rows_column(rows, COLUMN_ANSWER);
    for (uint32_t row = range.from; row < range.to; row++)
        codes[row] = OUTCOME_FALSE + (rows->column[COLUMN_A][row] < rows->column[COLUMN_B][row]);
}

static phlat_status copy(phlat_session *s, log_reader *reader, row_writer *writer, char **paths) {
    SESSION_TRY(s);
    engine_task task = {.wanted = COLUMNS_TO_ANSWER, .options.threads = 1};
    phlat_run_summary summary;
    row_writer_open(s, writer, paths[1], PHLAT_FORMAT_PACKED, &(packed_header){CONTENT_RESULTS});
    task.from = source_of_logs(reader, &task, (const char *const *)paths, 1);
    task_add(&task, (piece_consumer){.prepare = invent_answers});
    task_add(&task, row_writer_consumer(writer));
    engine_run(s, &task, &summary);
    row_writer_close(s, writer, &(packed_footer){.rows = summary.queries});
    return SESSION_DONE(s);
}

int main(int count, char **words) {
    if (count != 3) {
        (void)fputs("Usage: floor LOG OUT\n", stderr);
        return 2;
    }
    cli_use_huge_pages();
    phlat_store *store = phlat_store_new();
    phlat_session *s = store ? phlat_session_new(store) : NULL;
    log_reader reader = {0};
    row_writer writer = {0};
    bool copied = s && copy(s, &reader, &writer, words + 1) == PHLAT_OK;
    if (!copied)
        (void)fprintf(stderr, "floor: %s\n", s ? s->error.message : "out of memory");
    row_writer_free(&writer);
    log_reader_free(&reader);
    phlat_session_free(s);
    phlat_store_free(store);
    return copied ? 0 : 2;
}
