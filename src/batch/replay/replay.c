#include "batch/replay/replay.h"

#include "batch/engine/row_writer.h"
#include "batch/replay/differences.h"
#include "batch/replay/expected.h"
#include "core/generics/expand.h"
#include "core/lattice/lattice.h"

/* What each row has in its job's marks. */
typedef enum { MARK_SAME, MARK_DIFFERENT, MARK_SKIPPED, MARK_UNCHECKED } row_mark;

typedef struct {
    const replay_options *options;
    replay_summary *summary;
    log_reader reader;
    row_stream results, skip_list;
    string_set skipped_ids;
    published_world against;
    bool seen_rows; /* By the thread that takes. */
    differences found;
    row_writer rewritten;

} replaying;

static piece_kind next_piece(void *argument, engine_worker *self, piece *out) {
    replaying *state = argument;
    piece_kind kind = log_next(self->s, &state->reader, &self->plain, out);
    state->summary->world_replaced |= kind == PIECE_WORLD && !state->seen_rows;
    state->seen_rows |= kind == PIECE_ROWS;
    if (state->options->results && kind == PIECE_END)
        expect_end(self->s, &state->results);
    if (state->options->results && kind == PIECE_ROWS) {
        piece_decode(self->s, &self->plain, out, state->reader.wanted);
        expect_recorded(self->s, &state->results, &out->rows);
    }
    return kind;
}

/* ---- Comparing ---- */

static phlat_status try_equivalent(phlat_session *s, const row_block *rows, uint32_t row,
                                   bool *out) {
    SESSION_TRY(s);
    ref old = rows_type(s, rows, COLUMN_EXPECT_TYPE, row);
    ref new = rows_type(s, rows, COLUMN_RESULT, row);
    phlat_report report;
    *out = old == new || lattice_equivalent(s, expand_operand(s, old), expand_operand(s, new),
                                            &LATTICE_EXACT, &report);
    return SESSION_DONE(s);
}

/* An expected type that cannot be expanded is not equivalent to anything. */
static bool is_equivalent(phlat_session *s, const row_block *rows, uint32_t row) {
    bool equivalent = false;
    if (try_equivalent(s, rows, row, &equivalent) == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    return equivalent;
}

/* Under two worlds, types must be equivalent in both. */
static bool agrees(const engine_worker *self, const row_block *rows, uint32_t row) {
    uint32_t old = rows->column[COLUMN_EXPECT][row];
    uint32_t new = rows->column[COLUMN_ANSWER][row];
    if (outcome_of(old) != outcome_of(new) ||
        ((old & CODE_CAUSES_KNOWN) && causes_of(old) != causes_of(new)))
        return false;
    return outcome_of(new) != OUTCOME_TYPE ||
           (is_equivalent(self->s, rows, row) &&
            (!self->other.s || is_equivalent(self->other.s, rows, row)));
}

static row_mark judge(const replaying *state, const engine_worker *self, const row_block *rows,
                      uint32_t row) {
    if (outcome_of(rows->column[COLUMN_EXPECT][row]) != OUTCOME_NONE) {
        if (agrees(self, rows, row))
            return MARK_SAME;
    } else if (outcome_of(rows->column[COLUMN_ANSWER][row]) != OUTCOME_ERROR &&
               !rows_unreadable_expect(self->s, rows, row)) {
        return MARK_UNCHECKED;
    }
    byte_slice id = rows_string(rows, COLUMN_ID, row);
    return id.at && string_set_find(&state->skipped_ids, id) ? MARK_SKIPPED : MARK_DIFFERENT;
}

static void expect_answer(row_block *rows, uint32_t row) {
    rows_column(rows, COLUMN_EXPECT)[row] =
        (rows->column[COLUMN_ANSWER][row] & CODE_ANSWER) | CODE_CAUSES_KNOWN;
    rows_column(rows, COLUMN_EXPECT_TYPE)[row] = rows->column[COLUMN_RESULT][row];
}

/* The answers so far become the expected ones, and the rows are answered again. */
static void answer_against(const replaying *state, engine_worker *self, row_block *rows,
                           row_range range) {
    if (!self->other.s)
        self->other = (answerer){phlat_session_new(self->s->store), self->main.use_memo};
    if (!self->other.s)
        session_fail_memory(self->s);
    for (uint32_t row = range.from; row < range.to; row++)
        expect_answer(rows, row);
    if (answer_rows(&self->other, &state->against, rows, range) != PHLAT_OK)
        session_fail_memory(self->s);
}

static void prepare(void *argument, engine_worker *self, engine_job *one, row_range range) {
    const replaying *state = argument;
    row_block *rows = &one->input.rows;
    if (state->options->against)
        answer_against(state, self, rows, range);
    for (uint32_t row = range.from; row < range.to; row++)
        text_put(&one->marks, (char)judge(state, self, rows, row));
    text_check(self->s, &one->marks);
}

/* ---- In order ---- */

static void accept_rows(void *argument, phlat_session *s, engine_job *one) {
    replaying *state = argument;
    row_block *rows = &one->input.rows;
    uint64_t *const counts[] = {&state->summary->same, &state->summary->different,
                                &state->summary->skipped, &state->summary->unchecked};
    for (uint32_t row = 0; row < rows->count; row++) {
        row_mark mark = (row_mark)one->marks.bytes[row];
        ++*counts[mark];
        if (mark == MARK_DIFFERENT)
            differences_add(s, &state->found, rows, row,
                            state->reader.count > 1 ? one->input.file : NULL);
        if (mark == MARK_DIFFERENT || mark == MARK_UNCHECKED)
            expect_answer(rows, row);
    }
    if (state->rewritten.out)
        row_writer_add_queries(s, &state->rewritten, rows);
}

static void accept_world(void *argument, phlat_session *s, const engine_job *one) {
    row_writer_accept_world(s, &((replaying *)argument)->rewritten, one);
}

static phlat_status try_replay(phlat_session *s, replaying *state, const batch_request *request,
                               text *listing) {
    SESSION_TRY(s);
    const replay_options *options = state->options;
    const char *output_path = request->options.output;
    row_stream_open(&state->results, options->results);
    row_stream_open(&state->skip_list, options->skip_list);
    if (options->skip_list)
        read_skip_list(s, &state->skip_list, &state->skipped_ids);
    if (output_path)
        row_writer_open(s, &state->rewritten, output_path, request->options.format,
                        &(packed_header){CONTENT_LOG});

    engine_task task = {.from = {state, next_piece},
                        .wanted = COLUMNS_LOG,
                        .answers = true,
                        .options = request->options};
    state->reader = (log_reader){request->paths, request->count, task.wanted};
    task_add(&task,
             (piece_consumer){state, prepare, accept_rows, output_path ? accept_world : NULL});
    engine_run(s, &task, &state->summary->run);
    differences_write(s, &state->found, options->most_groups, listing);
    /* The new log may be about to replace the old, so it must lack nothing. */
    if (output_path && state->summary->run.damage == 0)
        row_writer_close(s, &state->rewritten,
                         &(packed_footer){.rows = state->summary->run.queries});
    return SESSION_DONE(s);
}

phlat_status batch_replay(phlat_session *s, const batch_request *request,
                          const replay_options *options, text *listing, replay_summary *summary) {
    replaying state = {.options = options,
                       .summary = summary,
                       .against = {.world = options->against, .epoch = UINT32_MAX}};
    *summary = (replay_summary){0};
    phlat_status status = try_replay(s, &state, request, listing);
    row_writer_free(&state.rewritten);
    differences_free(&state.found);
    string_set_free(&state.skipped_ids);
    row_stream_free(&state.results);
    row_stream_free(&state.skip_list);
    log_reader_free(&state.reader);
    return status;
}
