/* phlat_run(): logs in, answers and a report out. */
#include "batch/reports/run_outputs.h"
#include "core/base/memory.h"
#include "core/lattice/lattice.h"
#include "io/base/failure.h"
#include "io/output/overwrite.h"
#include "io/world/world_file.h"

typedef struct {
    engine_task task;
    log_reader reader;
    run_outputs outputs;
    phlat_cache *cache;
    phlat_world *world; /* Of the world file, if it was not deferred. */
    phlat_run_summary summary;
} run_state;

static void check_options(phlat_session *s, const phlat_run_options *options) {
    if (options->shard > options->shard_count || (options->shard_count && !options->shard) ||
        options->shard_count > SHARD_MAX_COUNT)
        session_fail(s, PHLAT_ERR_ARGUMENT, "a shard is K of N, with 1 <= K <= N <= %d",
                     SHARD_MAX_COUNT);
}

static void check_outputs(phlat_session *s, const phlat_run_options *options,
                          const char *const *logs, size_t count) {
    const file_identity outputs[] = {overwrite_identify(options->output),
                                     overwrite_identify(options->report)};
    bool refused = overwrite_check_pair(&outputs[0], &outputs[1], &s->error) != PHLAT_OK;
    for (size_t i = 0; i < 2; i++) {
        refused = refused || overwrite_check_php(&outputs[i], &s->error) != PHLAT_OK ||
                  overwrite_check_input(&outputs[i], options->cache, &s->error) != PHLAT_OK ||
                  overwrite_check_input(&outputs[i], options->world, &s->error) != PHLAT_OK;
        for (size_t log = 0; !refused && log < count; log++)
            refused = overwrite_check_input(&outputs[i], logs[log], &s->error) != PHLAT_OK;
    }
    if (refused)
        session_fail_again(s);
}

static void set_cache_aside(phlat_session *s, run_state *run) {
    if (s->error.status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    io_fail_within(&s->error, "the cache is set aside");
    task_notice(&run->task, s->error.message);
    run->task.cache = NULL;
}

static void use_cache(phlat_session *s, run_state *run) {
    run->cache = mem_zalloc(sizeof *run->cache);
    if (!run->cache)
        session_fail_memory(s);
    run->task.cache = run->cache;
    if (cache_read(s, run->task.options.cache, run->cache) != PHLAT_OK)
        set_cache_aside(s, run);
}

static void start_in_file(phlat_session *s, run_state *run) {
    engine_task *task = &run->task;
    input *in = world_file_open(task->options.world, &s->error);
    if (!in)
        session_fail_again(s);
    byte_slice bytes = {input_window(in), input_available(in)};
    const stored_world *known = task->cache ? cache_recognise(task->cache, bytes, true) : NULL;
    if (known) {
        input_close(in);
        task->deferred = deferred_world_new(s, known);
        return;
    }
    if (world_file_read(s, in, task->options.world, &run->world) != PHLAT_OK)
        session_fail_again(s);
    task->world = run->world;
}

/* A run that was given no world starts in the one that the cache was warmed in, even if the cache's
 * answers are of no use. */
static void start_in_cache(phlat_session *s, run_state *run) {
    const phlat_cache *cache = run->cache;
    if (cache->first_world.bytes.length == 0)
        session_fail(s, PHLAT_ERR_WORLD, "the world in %s is lost, and no other was given",
                     run->task.options.cache);
    if (run->task.cache) {
        run->task.deferred = deferred_world_new(s, &cache->first_world);
        return;
    }
    if (cache_build_world(s, run->cache) != PHLAT_OK)
        session_fail_again(s);
    run->task.world = run->cache->world;
}

/* What the shards of one run, and no others, have in common. It is never 0. */
static uint64_t source_digest(phlat_session *s, const run_state *run) {
    world_digest world = {0};
    if (run->task.deferred)
        world = run->task.deferred->stored->fingerprint;
    else
        world_fingerprint(s, run->task.world ? run->task.world : s->world, &world);
    return digest_add(run->reader.digest, &world, sizeof world) | 1;
}

static phlat_status try_run(phlat_session *s, run_state *run, const char *const *logs,
                            size_t count) {
    SESSION_TRY(s);
    engine_task *task = &run->task;
    bool is_shard = task->options.shard_count > 0;
    check_options(s, &task->options);
    check_outputs(s, &task->options, logs, count);
    if (task->options.cache)
        use_cache(s, run);
    if (task->options.world)
        start_in_file(s, run);
    else if (run->cache && run->cache->is_base && s->world == s->store->empty_world)
        start_in_cache(s, run);
    run_outputs_open(s, &run->outputs, task,
                     &(packed_header){.content = is_shard ? CONTENT_SHARD : CONTENT_RESULTS,
                                      .rules = LATTICE_RULES_VERSION,
                                      .shard = shard_of(&task->options),
                                      .lean = task->options.lean_shard});
    task->from = source_of_logs(&run->reader, task, logs, count);
    engine_run(s, task, &run->summary);

    packed_footer footer = {.rows = run->summary.queries};
    if (is_shard)
        footer = (packed_footer){run->reader.rows, source_digest(s, run), run->summary.damage};
    run_outputs_close(s, &run->outputs, &footer);
    return SESSION_DONE(s);
}

/* Copies what two versions of a struct share, but not its size. */
static void copy_fields(void *to, const void *from) {
    size_t size = *(size_t *)to < *(const size_t *)from ? *(size_t *)to : *(const size_t *)from;
    if (size > sizeof size)
        memcpy((char *)to + sizeof size, (const char *)from + sizeof size, size - sizeof size);
}

phlat_status phlat_run(phlat_session *session, const char *const *logs, size_t count,
                       const phlat_run_options *options, phlat_run_summary *summary) {
    run_state run = {.task = {.answers = true,
                              .wanted = COLUMNS_TO_ANSWER,
                              .options.size = sizeof(phlat_run_options)}};
    if ((options && options->size == 0) || (summary && summary->size == 0))
        return io_fail(&session->error, PHLAT_ERR_ARGUMENT, 0, "a struct's size was not set");
    if (options)
        copy_fields(&run.task.options, options);
    phlat_status status = try_run(session, &run, logs, count);
    run_outputs_free(&run.outputs);
    log_reader_free(&run.reader);
    deferred_world_free(run.task.deferred);
    phlat_world_free(run.world);
    phlat_cache_free(run.cache);
    if (status == PHLAT_OK && summary)
        copy_fields(summary, &run.summary);
    return status;
}
