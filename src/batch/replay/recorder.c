/* Recording. Each session gathers its queries in a block of its own, without a lock, and hands the
 * block over when it is full, when the world changes, and when the session stops recording. */
#include <pthread.h>

#include "batch/answers/observed_form.h"
#include "batch/engine/row_writer.h"
#include "core/base/memory.h"
#include "core/world/world.h"
#include "io/base/failure.h"
#include "io/output/overwrite.h"
#include "io/packed/flow_flags.h"
#include "io/world/world_file.h"

struct phlat_recorder {
    pthread_mutex_t lock; /* Guards the rest. */
    phlat_session *s;
    row_writer writer;
    string_set worlds; /* Every session's, as msgpack. */
    uint32_t world;    /* The one that was written last, or 0. */
    uint64_t rows, lines;
    phlat_error error; /* The first failure; after it nothing is written. */
};

typedef struct {
    phlat_recorder *recorder;
    phlat_session *s;
    row_block rows;
    bool has_world;
    uint64_t world_serial;
    uint32_t world; /* Its number among the recorder's; 0 for one that cannot be written. */
    bool is_empty_world;
    text file;
    uint32_t line;
} recording;

/* ---- With the recorder's lock held ---- */

static void fail_recorder(phlat_recorder *recorder, const phlat_error *error) {
    if (recorder->error.status == PHLAT_OK)
        recorder->error = *error;
}

/* Until some session has a world, none is written, so that a replay may be given one. */
static phlat_status try_write(phlat_recorder *recorder, recording *from) {
    phlat_session *s = recorder->s;
    SESSION_TRY(s);
    packed_writer *writer = &recorder->writer.packed;
    if (from->world && from->world != recorder->world &&
        (recorder->world || !from->is_empty_world)) {
        packed_add_world(s, writer, string_list_get(&recorder->worlds.list, from->world),
                         ++recorder->lines, NULL);
        recorder->world = from->world;
    }
    from->rows.first = recorder->rows;
    from->rows.first_line = recorder->lines + 1;
    packed_add_rows(s, writer, &from->rows, (row_range){0, from->rows.count});
    recorder->rows += from->rows.count;
    recorder->lines += from->rows.count;
    return SESSION_DONE(s);
}

static phlat_status try_keep_world(phlat_recorder *recorder, const phlat_world *world,
                                   uint32_t *number) {
    phlat_session *s = recorder->s;
    SESSION_TRY(s);
    text *bytes = &recorder->writer.world;
    world_digest fingerprint;
    text_clear(bytes);
    *number = 0;
    if (world_fingerprint(s, world, &fingerprint)) {
        if (world_write_msgpack(s, world, bytes) != PHLAT_OK)
            session_fail_again(s);
        text_check(s, bytes);
        *number = string_set_add(s, &recorder->worlds, slice_of_text(bytes));
    }
    return SESSION_DONE(s);
}

/* ---- A session's side ---- */

/* Hands over the session's rows; with a `next` world, the rows after them are in that. */
static void hand_over(recording *self, const phlat_world *next) {
    phlat_recorder *recorder = self->recorder;
    pthread_mutex_lock(&recorder->lock);
    if (recorder->error.status == PHLAT_OK &&
        ((self->rows.count > 0 && try_write(recorder, self) != PHLAT_OK) ||
         (next && try_keep_world(recorder, next, &self->world) != PHLAT_OK)))
        fail_recorder(recorder, &recorder->s->error);
    pthread_mutex_unlock(&recorder->lock);
    rows_clear(&self->rows);
}

static phlat_status try_note(recording *self, const observed_query *query) {
    phlat_session *s = self->s;
    SESSION_TRY(s);
    query_form form = form_of_observed(query);
    row_block *rows = &self->rows;
    uint32_t row = rows_add(s, rows, &form, rows->count);
    answer_outcome truth = query->holds ? OUTCOME_TRUE : OUTCOME_FALSE;
    rows_column(rows, COLUMN_A)[row] = ref_of(query->a);
    rows_column(rows, COLUMN_B)[row] = op_has_b(form.op) ? ref_of(query->b) : 0;
    rows_column(rows, COLUMN_EXPECT_TYPE)[row] = ref_of(query->type);
    rows_column(rows, COLUMN_EXPECT)[row] =
        code_of(query->type ? OUTCOME_TYPE : truth, query->report) | CODE_CAUSES_KNOWN;
    rows_keep_flow(s, rows, row,
                   (phlat_type[]){query->a, op_has_b(form.op) ? query->b : 0, query->type});
    text_check(s, &self->file);
    if (self->file.length > 0)
        rows_set_place(s, rows, row, slice_of_text(&self->file), self->line, 0);
    return SESSION_DONE(s);
}

static void observe(void *state, const observed_query *query) {
    recording *self = state;
    const phlat_world *world = self->s->world;
    if (!self->has_world || self->world_serial != world->serial) {
        hand_over(self, world);
        self->has_world = true;
        self->world_serial = world->serial;
        self->is_empty_world = world == self->s->store->empty_world;
    }
    if (try_note(self, query) != PHLAT_OK) {
        pthread_mutex_lock(&self->recorder->lock);
        fail_recorder(self->recorder, &self->s->error);
        pthread_mutex_unlock(&self->recorder->lock);
        rows_clear(&self->rows);
    }
    if (self->rows.count == STRIPE_ROWS)
        hand_over(self, NULL);
}

static void end_recording(void *state) {
    recording *self = state;
    hand_over(self, NULL);
    rows_free(&self->rows);
    text_free(&self->file);
    mem_free(self);
}

phlat_status phlat_session_record(phlat_session *session, phlat_recorder *recorder) {
    if (recorder && recorder->s->store != session->store)
        return io_fail(&session->error, PHLAT_ERR_ARGUMENT, 0, "the recorder has another store");
    recording *self = recorder ? mem_zalloc_lines(sizeof *self) : NULL;
    if (recorder && !self)
        return io_fail_memory(&session->error);
    if (self)
        *self = (recording){recorder, session};
    if (session->observer_end)
        session->observer_end(session->observer_state);
    session->observer_state = self;
    session->observer = self ? observe : NULL;
    session->observer_end = self ? end_recording : NULL;
    return PHLAT_OK;
}

void phlat_session_set_place(phlat_session *session, const char *file, uint32_t line) {
    if (session->observer != observe)
        return;
    recording *self = session->observer_state;
    text_clear(&self->file);
    text_add(&self->file, file ? file : "");
    self->line = line;
}

/* ---- The file ---- */

static void free_recorder(phlat_recorder *recorder) {
    row_writer_free(&recorder->writer);
    string_set_free(&recorder->worlds);
    phlat_session_free(recorder->s);
    pthread_mutex_destroy(&recorder->lock);
    mem_free(recorder);
}

static phlat_status try_open(phlat_session *s, phlat_recorder *recorder, const char *path) {
    SESSION_TRY(s);
    file_identity file = overwrite_identify(path);
    if (overwrite_check_php(&file, &s->error) != PHLAT_OK)
        session_fail_again(s);
    recorder->s = phlat_session_new(s->store);
    if (!recorder->s)
        session_fail_memory(s);
    row_writer_open(s, &recorder->writer, path, PHLAT_FORMAT_PACKED, &(packed_header){CONTENT_LOG});
    return SESSION_DONE(s);
}

phlat_status phlat_recorder_open(phlat_session *session, const char *path, phlat_recorder **out) {
    phlat_recorder *recorder = mem_zalloc(sizeof *recorder);
    if (!recorder)
        return io_fail_memory(&session->error);
    pthread_mutex_init(&recorder->lock, NULL);
    phlat_status status = try_open(session, recorder, path);
    if (status == PHLAT_OK)
        *out = recorder;
    else
        free_recorder(recorder);
    return status;
}

static phlat_status try_close(phlat_session *s, phlat_recorder *recorder) {
    SESSION_TRY(s);
    if (recorder->error.status != PHLAT_OK) {
        s->error = recorder->error;
        session_fail_again(s);
    }
    row_writer_close(s, &recorder->writer, &(packed_footer){.rows = recorder->rows});
    return SESSION_DONE(s);
}

phlat_status phlat_recorder_close(phlat_session *session, phlat_recorder *recorder) {
    phlat_status status = PHLAT_OK;
    if (session->observer == observe &&
        ((const recording *)session->observer_state)->recorder == recorder)
        status = phlat_session_record(session, NULL);
    if (status == PHLAT_OK)
        status = try_close(session, recorder);
    free_recorder(recorder);
    return status;
}
