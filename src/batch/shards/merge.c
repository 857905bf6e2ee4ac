/* `merge`: takes a stripe from each shard in turn, and gives the rows to the consumers that a whole
 * run would have had. */
#include <inttypes.h>

#include "batch/reports/run_outputs.h"
#include "batch/shards/merge.h"
#include "core/base/memory.h"

typedef struct {
    const char *path;
    packed_header header;
    packed_footer footer;
} shard_file;

typedef struct {
    log_reader probe;
    log_reader *readers; /* By the shard's index. */
    size_t count;
    uint64_t rows, next;
    run_outputs outputs;
} merging;

/* ---- Which files belong together ---- */

static shard_file identify(phlat_session *s, log_reader *probe, const char *const *path) {
    *probe = (log_reader){path, 1};
    if (strcmp(*path, "-") == 0)
        session_fail(s, PHLAT_ERR_ARGUMENT, "a part must be a file, as it is read twice");
    log_open(s, probe);
    if (!log_is_packed(probe) || probe->packed.header.content != CONTENT_SHARD)
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s is not a packed file from 'run --shard'", *path);
    if (!packed_find_footer(s, &probe->packed))
        session_fail(s, PHLAT_ERR_SYNTAX, "%s is cut or damaged", *path);
    shard_file found = {*path, probe->packed.header, probe->packed.footer};
    log_reader_free(probe);
    return found;
}

/* Why two shards are not of one run, or NULL. */
static const char *difference(const shard_file *a, const shard_file *b) {
    if (a->header.shard.count != b->header.shard.count)
        return "the number of shards differs";
    if (a->header.rules != b->header.rules)
        return "the version of the rules differs";
    if (a->footer.source != b->footer.source || a->footer.rows != b->footer.rows)
        return "the log or the world differs";
    return NULL;
}

/* One of the run that most of the files are from, if there is such a run (Boyer and Moore). */
static const shard_file *majority(const shard_file *files, size_t count) {
    const shard_file *leader = files;
    size_t lead = 1;
    for (size_t i = 1; i < count; i++) {
        if (!difference(leader, &files[i]))
            lead++;
        else if (lead > 0)
            lead--;
        else
            leader = &files[i], lead = 1;
    }
    return leader;
}

static void check_file(phlat_session *s, const shard_file *file, const shard_file *model,
                       bool for_report) {
    if (file->footer.damage > 0)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s comes from a damaged log or a bad world", file->path);
    if (difference(file, model))
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s is not from the same run as %s: %s", file->path,
                     model->path, difference(file, model));
    if (for_report && file->header.lean)
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s is a lean shard, which has nothing for a report",
                     file->path);
}

static void check_complete(phlat_session *s, const merging *state) {
    size_t missing = 0;
    size_t first = 0;
    for (size_t i = state->count; i-- > 0;) {
        if (!state->readers[i].paths) {
            missing++;
            first = i + 1;
        }
    }
    if (missing == 1)
        session_fail(s, PHLAT_ERR_ARGUMENT, "shard %zu/%zu is missing", first, state->count);
    if (missing > 1)
        session_fail(s, PHLAT_ERR_ARGUMENT, "shard %zu/%zu is missing, and %zu more", first,
                     state->count, missing - 1);
}

static void arrange(phlat_session *s, merging *state, const batch_request *request,
                    uint32_t wanted) {
    shard_file *files = SCRATCH(s, shard_file, request->count);
    for (size_t i = 0; i < request->count; i++)
        files[i] = identify(s, &state->probe, &request->paths[i]);
    const shard_file *model = majority(files, request->count);
    state->readers = mem_zalloc(model->header.shard.count * sizeof *state->readers);
    if (!state->readers)
        session_fail_memory(s);
    state->count = model->header.shard.count;
    state->rows = model->footer.rows;
    for (size_t i = 0; i < request->count; i++) {
        check_file(s, &files[i], model, request->options.report != NULL);
        log_reader *reader = &state->readers[files[i].header.shard.index];
        if (reader->paths)
            session_fail(s, PHLAT_ERR_ARGUMENT, "%s repeats shard %" PRIu32 "/%zu, which is %s",
                         files[i].path, files[i].header.shard.index + 1, state->count,
                         reader->paths[0]);
        *reader = (log_reader){&request->paths[i], 1, wanted};
    }
    check_complete(s, state);
}

/* ---- Joining them ---- */

static piece_kind next_stripe(void *argument, engine_worker *self, piece *out) {
    merging *state = argument;
    if (state->next >= state->rows)
        return PIECE_END;
    log_reader *reader = &state->readers[state->next / STRIPE_ROWS % state->count];
    if (log_next_sound(self->s, reader, &self->plain, out) != PIECE_ROWS ||
        out->rows.first != state->next || out->rows.count > STRIPE_ROWS - state->next % STRIPE_ROWS)
        session_fail(self->s, PHLAT_ERR_SYNTAX, "%s lacks answer %" PRIu64, reader->paths[0],
                     state->next + 1);
    state->next += out->rows.count;
    out->progress = (double)state->next / (double)state->rows;
    return PIECE_ROWS;
}

static phlat_status try_merge(phlat_session *s, merging *state, const batch_request *request,
                              phlat_run_summary *summary) {
    SESSION_TRY(s);
    engine_task task = {.from = {state, next_stripe},
                        .wanted =
                            COLUMNS_RESULTS | (request->options.report ? COLUMNS_TO_REPORT : 0),
                        .takes_results = true,
                        .options = request->options};
    arrange(s, state, request, task.wanted);
    run_outputs_open(s, &state->outputs, &task, &(packed_header){CONTENT_RESULTS});
    engine_run(s, &task, summary);
    run_outputs_close(s, &state->outputs, &(packed_footer){.rows = summary->queries});
    return SESSION_DONE(s);
}

phlat_status batch_merge(phlat_session *s, const batch_request *request,
                         phlat_run_summary *summary) {
    merging state = {0};
    phlat_status status = try_merge(s, &state, request, summary);
    run_outputs_free(&state.outputs);
    log_reader_free(&state.probe);
    for (size_t i = 0; i < state.count; i++)
        log_reader_free(&state.readers[i]);
    mem_free(state.readers);
    return status;
}
