#include "batch/engine/engine.h"

#include <inttypes.h>
#include <pthread.h>

#include "batch/engine/thread_pool.h"
#include "core/base/memory.h"
#include "core/world/outline.h"
#include "io/base/failure.h"
#include "io/msgpack/mp.h"
#include "io/packed/column.h"
#include "io/packed/flow_flags.h"
#include "io/world/world_file.h"

/* So many that a slow job leaves the other workers something to do. */
enum { JOBS_PER_WORKER = 4 };
enum { JOBS_PER_RECLAIM = 1024 };

typedef struct {
    const engine_task *task;
    shard_choice shard;
    bool keeps_worlds, cache_was_stale;
    size_t worker_count, job_count;
    engine_worker **workers;
    engine_job **jobs;
    world_series worlds;
    operand_pool operands;
    uint64_t rows; /* Committed. */

    pthread_mutex_t telling; /* Guards the callbacks, and the count of damage. */
    phlat_run_summary summary;
} engine;

static piece_kind next_of_logs(void *state, engine_worker *self, piece *out) {
    log_reader *reader = state;
    reader->lends_frames = self->is_alone;
    return log_next(self->s, reader, &self->plain, out);
}

piece_source source_of_logs(log_reader *reader, const engine_task *task, const char *const *paths,
                            size_t count) {
    *reader = (log_reader){paths,
                           count,
                           task->wanted,
                           shard_of(&task->options),
                           .defers_worlds = task->cache != NULL,
                           .model = task->cache ? task->cache->types : NULL};
    return (piece_source){reader, next_of_logs};
}

void task_notice(const engine_task *task, const char *message) {
    if (task->options.notice)
        task->options.notice(task->options.user, message);
}

static void note_damage(engine *run, const phlat_error *error) {
    pthread_mutex_lock(&run->telling);
    run->summary.damage++;
    task_notice(run->task, error->message);
    pthread_mutex_unlock(&run->telling);
}

/* ---- Taking ---- */

static phlat_status link_world(phlat_session *s, const piece *from, published_world *next) {
    byte_slice bytes = from->unparsed;
    phlat_status status = bytes.at ? world_from_msgpack(s, bytes.at, bytes.length, &next->owned)
                                   : world_from_value(s, &from->world, &next->owned);
    next->world = next->owned;
    return status;
}

/* The world as a packed log has it. That of a plain log lasts until the session prints again. */
static byte_slice world_bytes(phlat_session *s, const piece *from) {
    if (from->unparsed.at)
        return from->unparsed;
    text_clear(&s->printed);
    mp_write_value(&s->printed, &from->world);
    text_check(s, &s->printed);
    return slice_of_text(&s->printed);
}

static bool defer_world(phlat_session *s, const phlat_cache *cache, const piece *from,
                        published_world *next) {
    const stored_world *known = cache ? cache_recognise(cache, world_bytes(s, from), false) : NULL;
    if (known)
        next->deferred = deferred_world_new(s, known);
    return next->owns_deferred = known != NULL;
}

/* The world of a record. A broken one is damage. */
static published_world build_world(engine *run, engine_worker *self, const piece *from) {
    phlat_session *s = self->s;
    published_world next = {.line = from->line};
    answerer_leave_world(&self->main);
    if (from->broken) {
        s->error = from->error;
        io_fail_within(&s->error, "%s", from->file);
    } else if (!run->task->answers || defer_world(s, run->task->cache, from, &next) ||
               link_world(s, from, &next) == PHLAT_OK) {
        return next;
    } else if (s->error.status == PHLAT_ERR_MEMORY) {
        session_fail_again(s);
    } else {
        io_fail_within(&s->error, "%s: line %" PRIu64, from->file, from->line);
    }
    note_damage(run, &s->error);
    next.is_broken = true;
    return next;
}

/* No worker can enter the world before the job that is being taken has been. */
static void publish(engine *run, phlat_session *s, published_world next) {
    world_series_publish(s, &run->worlds, &next);
    published_world *current = run->worlds.current;
    const phlat_cache *cache = run->task->cache;
    world_digest fingerprint;
    if (current->deferred)
        current->cached = (cache_match){true, current->deferred->stored->fingerprint};
    else if (cache && current->world && world_fingerprint(s, current->world, &fingerprint))
        cache_match_world(s, cache, current->world, &fingerprint, &current->cached);
}

static void outline_world(phlat_session *s, const phlat_world *world, engine_job *one) {
    one->fingerprint = (world_digest){0};
    text_clear(&one->outline);
    text_clear(&one->directory);
    if (!world)
        return;
    world_fingerprint(s, world, &one->fingerprint);
    outline_span entries = outline_of(s, world).entries;
    text_append(&one->outline, entries.at, entries.count * sizeof *entries.at);
    text_check(s, &one->outline);
    world_directory_write(s, world, slice_of_text(&one->world_record), &one->directory);
}

static void take_world(engine *run, engine_worker *self, engine_job *one) {
    publish(run, self->s, build_world(run, self, &one->input));
    if (run->keeps_worlds) {
        text_clear(&one->world_record);
        mp_write_value(&one->world_record, &one->input.world);
        text_check(self->s, &one->world_record);
    }
    if (run->task->outlines)
        outline_world(self->s, run->worlds.current->world, one);
}

static phlat_status try_take(engine *run, engine_worker *self, engine_job *one) {
    phlat_session *s = self->s;
    const engine_task *task = run->task;
    SESSION_TRY(s);
    one->kind = task->from.next(task->from.state, self, &one->input);
    if (one->kind == PIECE_DAMAGE)
        note_damage(run, &s->error);
    if (one->kind == PIECE_WORLD)
        take_world(run, self, one);
    if (one->kind == PIECE_ROWS && content_has_answers(one->input.content) && !task->takes_results)
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s holds answers, not queries", one->input.file);
    return SESSION_DONE(s);
}

/* Says once that the cache has nothing for the world of some queries. */
static void check_cache(engine *run, const char *file) {
    if (!run->task->cache || run->cache_was_stale || run->worlds.current->cached.found)
        return;
    phlat_error stale;
    io_fail(&stale, PHLAT_ERR_WORLD, 0,
            "the cache is set aside for queries of %s: it is from another world", file);
    run->cache_was_stale = true;
    pthread_mutex_lock(&run->telling);
    task_notice(run->task, stale.message);
    pthread_mutex_unlock(&run->telling);
}

static thread_pool_taking take(void *state, size_t worker_index, size_t job_index) {
    engine *run = state;
    engine_job *one = run->jobs[job_index];
    do {
        if (try_take(run, run->workers[worker_index], one) != PHLAT_OK)
            return POOL_FAILED;
        if (one->kind == PIECE_END)
            return POOL_DRAINED;
    } while (one->kind != PIECE_ROWS && !(one->kind == PIECE_WORLD && run->keeps_worlds));
    if (one->kind == PIECE_ROWS)
        check_cache(run, one->input.file);
    one->world = world_series_enter(&run->worlds);
    return POOL_TAKEN;
}

/* ---- Working ---- */

static void count_answers(engine_job *one, row_range range) {
    const uint32_t *codes = one->input.rows.column[COLUMN_ANSWER] + range.from;
    size_t count = range.to - range.from;
    one->queries += count;
    one->errors += column_count(codes, count, CODE_OUTCOME, OUTCOME_ERROR);
    one->approximate += column_count(codes, count, CODE_APPROXIMATE, CODE_APPROXIMATE);
}

static phlat_status try_work(engine *run, engine_worker *self, engine_job *one) {
    const engine_task *task = run->task;
    row_block *rows = &one->input.rows;
    SESSION_TRY(self->s);
    piece_decode(self->s, &self->plain, &one->input, task->wanted);
    if (task->answers)
        rows_restore_flow(self->s, rows);
    one->queries = one->errors = one->approximate = 0;
    text_clear(&one->json);
    text_clear(&one->marks);
    for (row_range range = {0}; rows_next_range(rows, run->shard, &range);) {
        if (task->answers && answer_rows(&self->main, one->world, rows, range) != PHLAT_OK)
            session_fail_again(self->s);
        count_answers(one, range);
        for (const piece_consumer *to = task->consumers;
             to < task->consumers + task->consumer_count; to++)
            if (to->prepare)
                to->prepare(to->state, self, one, range);
    }
    return SESSION_DONE(self->s);
}

static bool work(void *state, size_t worker_index, size_t job_index) {
    engine *run = state;
    engine_job *one = run->jobs[job_index];
    engine_worker *self = run->workers[worker_index];
    bool worked = one->kind == PIECE_WORLD || try_work(run, self, one) == PHLAT_OK;
    world_series_leave(&run->worlds);
    /* A grace period that has other workers to wait for sleeps for milliseconds. The tables that it
     * would free are smaller than those in use, so there is no hurry. */
    if (run->worker_count == 1 || ++self->jobs_done % JOBS_PER_RECLAIM == 0)
        interner_reclaim(self->s->store->nodes);
    return worked;
}

/* ---- Committing ---- */

static void count_job(engine *run, const engine_job *one) {
    const phlat_run_options *options = &run->task->options;
    if (one->input.broken)
        note_damage(run, &one->input.error);
    run->summary.queries += one->queries;
    run->summary.errors += one->errors;
    run->summary.approximate += one->approximate;
    if (options->progress) {
        pthread_mutex_lock(&run->telling);
        options->progress(options->user, run->summary.queries, one->input.progress);
        pthread_mutex_unlock(&run->telling);
    }
}

static phlat_status try_commit(engine *run, phlat_session *s, engine_job *one) {
    const engine_task *task = run->task;
    SESSION_TRY(s);
    if (one->kind == PIECE_ROWS) {
        if (run->shard.count == 0)
            one->input.rows.first = run->rows;
        run->rows += one->input.rows.count;
        count_job(run, one);
    }
    for (const piece_consumer *to = task->consumers; to < task->consumers + task->consumer_count;
         to++) {
        if (one->kind == PIECE_ROWS && to->accept)
            to->accept(to->state, s, one);
        if (one->kind == PIECE_WORLD && to->world)
            to->world(to->state, s, one);
    }
    return SESSION_DONE(s);
}

static bool commit(void *state, size_t worker_index, size_t job_index) {
    engine *run = state;
    return try_commit(run, run->workers[worker_index]->s, run->jobs[job_index]) == PHLAT_OK;
}

/* ---- The run ---- */

/* Each has cache lines of its own. */
static void *allocate(phlat_session *s, size_t size) {
    void *block = mem_zalloc_lines(size);
    if (!block)
        session_fail_memory(s);
    return block;
}

static void set_up(phlat_session *s, engine *run) {
    const engine_task *task = run->task;
    if (task->options.threads > PHLAT_MAX_THREADS)
        session_fail(s, PHLAT_ERR_ARGUMENT, "there can be at most %d threads", PHLAT_MAX_THREADS);
    size_t workers = task->options.threads ? task->options.threads : phlat_default_threads();
    size_t jobs = workers == 1 ? 1 : workers * JOBS_PER_WORKER;
    run->workers = allocate(s, workers * sizeof(engine_worker *));
    run->jobs = allocate(s, jobs * sizeof(engine_job *));
    while (run->job_count < jobs) {
        run->jobs[run->job_count] = allocate(s, sizeof(engine_job));
        run->jobs[run->job_count++]->shard = run->shard;
    }
    while (run->worker_count < workers) {
        engine_worker *self = allocate(s, sizeof *self);
        run->workers[run->worker_count++] = self;
        self->s = phlat_session_new(s->store);
        if (!self->s)
            session_fail_memory(s);
        self->main = (answerer){
            self->s, !task->options.no_memo, task->for_report, {task->cache}, task->loose_results};
        self->is_alone = workers == 1;
        self->main.flat.operands.pool = workers > 1 ? &run->operands : NULL;
    }
    for (size_t i = 0; i < task->consumer_count; i++)
        run->keeps_worlds |= task->consumers[i].world != NULL;
    const phlat_world *first = task->world ? task->world : s->world;
    publish(run, s, (published_world){task->deferred ? NULL : first, task->deferred});
}

static void tear_down(engine *run) {
    for (size_t i = 0; i < run->job_count; i++) {
        engine_job *one = run->jobs[i];
        piece_free(&one->input);
        text_free(&one->world_record);
        text_free(&one->outline);
        text_free(&one->directory);
        text_free(&one->json);
        text_free(&one->marks);
        mem_free(one);
    }
    for (size_t i = 0; i < run->worker_count; i++) {
        engine_worker *self = run->workers[i];
        run->summary.memo_lookups += self->main.recent.lookups;
        run->summary.memo_hits += self->main.recent.hits;
        run->summary.cache_hits += self->main.cache.hits;
        plain_reader_free(&self->plain);
        json_writer_free(&self->json);
        answerer_free(&self->main);
        answerer_free(&self->other);
        phlat_session_free(self->other.s);
        phlat_session_free(self->s);
        mem_free(self);
    }
    run->summary.worlds = run->worlds.epochs ? run->worlds.epochs - 1 : 0;
    run->summary.world_grace_periods = run->worlds.grace_periods;
    world_series_free(&run->worlds);
    mem_free((void *)run->workers);
    mem_free((void *)run->jobs);
}

/* A cache that has every answer gets through a short log before a second thread would pay. */
static bool needs_help(void *state) {
    enum { SHORT_LOG = 1 << 17 };
    const engine *run = state;
    return !run->task->cache || run->summary.queries > SHORT_LOG ||
           run->summary.queries > run->workers[0]->main.cache.hits;
}

static phlat_status try_run(phlat_session *s, engine *run) {
    SESSION_TRY(s);
    set_up(s, run);
    thread_pool_plan plan = {run,    run->worker_count, run->job_count, take, work,
                             commit, needs_help};
    size_t failed = 0;
    thread_pool_outcome outcome = thread_pool_run(&plan, &failed);
    interner_reclaim(s->store->nodes);
    if (outcome == POOL_NO_MEMORY)
        session_fail_memory(s);
    if (outcome == POOL_STOPPED) {
        s->error = run->workers[failed]->s->error;
        session_fail_again(s);
    }
    return SESSION_DONE(s);
}

void engine_run(phlat_session *s, const engine_task *task, phlat_run_summary *summary) {
    engine run = {.task = task,
                  .shard = shard_of(&task->options),
                  .operands.lock = PTHREAD_MUTEX_INITIALIZER,
                  .telling = PTHREAD_MUTEX_INITIALIZER,
                  .summary.size = sizeof run.summary};
    phlat_status status = try_run(s, &run);
    tear_down(&run);
    if (status != PHLAT_OK)
        session_fail_again(s);
    *summary = run.summary;
}
