/* The engine: it takes pieces from a source, answers them on a pool of threads, and hands them to
 * its consumers. Every command that reads a log is a source and some consumers. */
#ifndef PHLAT_BATCH_ENGINE_ENGINE_H
#define PHLAT_BATCH_ENGINE_ENGINE_H

#include "batch/engine/answerer.h"
#include "io/packed/log_reader.h"
#include "io/packed/to_json.h"

/* What one thread owns. */
typedef struct {
    phlat_session *s;
    bool is_alone; /* The run has no other thread. */
    uint64_t jobs_done;
    plain_reader plain;
    json_writer json;
    answerer main;
    answerer other; /* For a second world, with a session of its own. */
} engine_worker;

/* A piece on its way. */
typedef struct {
    piece_kind kind;
    piece input;
    shard_choice shard;           /* Its other rows are not for this run. */
    const published_world *world; /* Until the consumers have prepared it. */

    uint64_t queries, errors, approximate;

    text world_record;        /* Of a world: its msgpack. */
    world_digest fingerprint; /* These three are for `warm`, and empty if the world is broken. */
    text outline, directory;

    /* For consumers; both start empty. */
    text json;
    text marks;
} engine_job;

/* Each function is optional, and fails through the session. */
typedef struct {
    void *state;
    /* On any thread, after the rows were answered and while the worker is in their world. */
    void (*prepare)(void *state, engine_worker *self, engine_job *one, row_range range);
    /* These two are called in the order of the log, on one thread at a time. */
    void (*accept)(void *state, phlat_session *s, engine_job *one);
    void (*world)(void *state, phlat_session *s, const engine_job *one);
} piece_consumer;

typedef struct {
    void *state;
    piece_kind (*next)(void *state, engine_worker *self, piece *out);
} piece_source;

enum { MAX_CONSUMERS = 2 };

/* The columns without which a log cannot be answered. */
enum {
    COLUMNS_TO_ANSWER = COLUMNS_QUESTION | 1 << COLUMN_SKIP | 1 << COLUMN_ID | 1 << COLUMN_EXTRA
};

typedef struct {
    piece_source from;
    piece_consumer consumers[MAX_CONSUMERS];
    size_t consumer_count;
    uint32_t wanted; /* The columns to decode. */

    bool answers;       /* Otherwise rows and worlds only pass through. */
    bool takes_results; /* The input may hold answers in place of queries. */
    bool for_report;
    bool loose_results; /* No consumer but the packed writer reads result types. */
    bool outlines;      /* Give the consumers the fingerprint and the outline of each world. */
    const phlat_cache *cache;
    const phlat_world *world;  /* The first; NULL for the session's. */
    deferred_world *deferred;  /* Or else the first is this. */
    phlat_run_options options; /* It reads the threads, the shard, the memo and the callbacks. */
} engine_task;

static inline shard_choice shard_of(const phlat_run_options *options) {
    return (shard_choice){options->shard_count ? options->shard - 1 : 0, options->shard_count};
}

static inline void task_add(engine_task *task, piece_consumer one) {
    task->consumers[task->consumer_count++] = one;
}

/* Reads the task's logs from `reader`, which the caller frees once it has finished with the rows.
 */
piece_source source_of_logs(log_reader *reader, const engine_task *task, const char *const *paths,
                            size_t count);

/* Tells the task's user of something that does not stop the run. */
void task_notice(const engine_task *task, const char *message);

/* Runs the task to its end, and fills `summary`. It fails through the session. */
void engine_run(phlat_session *s, const engine_task *task, phlat_run_summary *summary);

#endif
