#include "batch/replay/expected.h"

#include <inttypes.h>

#include "io/base/failure.h"

void row_stream_open(row_stream *stream, const char *path) {
    stream->path = path;
    stream->reader = (log_reader){&stream->path, 1, COLUMNS_ALL};
}

void row_stream_free(row_stream *stream) {
    log_reader_free(&stream->reader);
    plain_reader_free(&stream->plain);
    piece_free(&stream->current);
}

/* Gives the index of the next row in `stream->current`; false at the end. */
static bool next_row(phlat_session *s, row_stream *stream, uint32_t *row) {
    while (stream->next >= stream->current.rows.count) {
        rows_clear(&stream->current.rows);
        stream->next = 0;
        if (log_next_sound(s, &stream->reader, &stream->plain, &stream->current) == PIECE_END)
            return false;
    }
    *row = stream->next++;
    stream->taken++;
    return true;
}

/* A plain record that is not a query has all its keys there. */
static value extra_of(phlat_session *s, const row_block *rows, uint32_t row) {
    byte_slice extra = rows_string(rows, COLUMN_EXTRA, row);
    return extra.at ? frame_parse(s, extra) : (value){.type = MSGPACK_OBJECT_NIL};
}

static void expect_one(phlat_session *s, row_stream *results, uint32_t from, row_block *rows,
                       uint32_t row) {
    const row_block *recorded = &results->current.rows;
    if (content_has_answers(results->current.content)) {
        rows_column(rows, COLUMN_EXPECT)[row] =
            (recorded->column[COLUMN_ANSWER][from] & CODE_ANSWER) | CODE_CAUSES_KNOWN;
        rows_column(rows, COLUMN_EXPECT_TYPE)[row] = rows_type(s, recorded, COLUMN_RESULT, from);
        return;
    }
    value answer = extra_of(s, recorded, from);
    if (!rows_set_expected(s, &results->plain, rows, row, &answer, NULL)) {
        io_fail_within(&s->error, "%s, answer %" PRIu64, results->path, results->taken);
        session_fail_again(s);
    }
}

void expect_recorded(phlat_session *s, row_stream *results, row_block *rows) {
    for (uint32_t row = 0; row < rows->count; row++) {
        arena_mark mark = arena_save(&s->scratch);
        uint32_t from = 0;
        if (!next_row(s, results, &from))
            session_fail(s, PHLAT_ERR_ARGUMENT,
                         "%s has %" PRIu64 " answers, and the log has more queries", results->path,
                         results->taken);
        expect_one(s, results, from, rows, row);
        arena_restore(&s->scratch, mark);
    }
}

void expect_end(phlat_session *s, row_stream *results) {
    uint32_t row = 0;
    if (next_row(s, results, &row))
        session_fail(s, PHLAT_ERR_ARGUMENT,
                     "%s has more answers than the log's %" PRIu64 " queries", results->path,
                     results->taken - 1);
}

void read_skip_list(phlat_session *s, row_stream *list, string_set *ids) {
    const row_block *rows = &list->current.rows;
    for (uint32_t row = 0; next_row(s, list, &row);) {
        byte_slice id = rows_string(rows, COLUMN_ID, row);
        value rest = extra_of(s, rows, row);
        if (!id.at || !value_find(&rest, "value"))
            session_fail(s, PHLAT_ERR_SYNTAX,
                         "%s: line %" PRIu64 ": a skipped case needs its 'id' and the 'value' that "
                         "refutes it",
                         list->path, rows_line(rows, row));
        string_set_add(s, ids, id);
    }
}
