/* phlat_answer_log(): a log in memory, and its answers as JSON Lines. */
#include "batch/engine/engine.h"
#include "io/base/failure.h"

typedef struct {
    log_reader reader;
    text answers;
    phlat_error damage; /* The first. */
} answering;

static void prepare(void *state, engine_worker *self, engine_job *one, row_range range) {
    (void)state;
    rows_write_answers(self->s, &self->json, &one->input.rows, range, &one->json);
}

static void accept_rows(void *argument, phlat_session *s, engine_job *one) {
    answering *state = argument;
    text_append(&state->answers, one->json.bytes, one->json.length);
    text_check(s, &state->answers);
}

static void note_damage(void *argument, const char *message) {
    answering *state = argument;
    if (state->damage.status == PHLAT_OK)
        io_fail(&state->damage, PHLAT_ERR_SYNTAX, 0, "%s", message);
}

static phlat_status try_answer(phlat_session *s, answering *state, byte_slice log,
                               unsigned threads) {
    static const char *const NAME = "the log";
    SESSION_TRY(s);
    engine_task task = {.answers = true,
                        .wanted = COLUMNS_TO_ANSWER,
                        .options = {.threads = threads, .notice = note_damage, .user = state}};
    task.from = source_of_logs(&state->reader, &task, &NAME, 1);
    log_begin(s, &state->reader, input_open_memory(NAME, log.at, log.length, &s->error));
    task_add(&task, (piece_consumer){state, prepare, accept_rows});
    phlat_run_summary summary;
    engine_run(s, &task, &summary);
    if (summary.damage) {
        s->error = state->damage;
        session_fail_again(s);
    }
    text_put(&state->answers, '\0');
    text_check(s, &state->answers);
    return SESSION_DONE(s);
}

phlat_status phlat_answer_log(phlat_session *session, const char *log, size_t length,
                              unsigned threads, const char **answers) {
    answering state = {0};
    phlat_status status = try_answer(session, &state, (byte_slice){log, length}, threads);
    log_reader_free(&state.reader);
    if (status != PHLAT_OK) {
        text_free(&state.answers);
        return status;
    }
    text_free(&session->printed);
    session->printed = state.answers;
    *answers = session->printed.bytes;
    return PHLAT_OK;
}
