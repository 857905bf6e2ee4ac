/* Runs a stream of jobs on several threads. Each job is taken, worked on and committed. One thread
 * at a time takes, and one at a time commits, in the order of taking; there is no other thread than
 * the workers, so a worker that waits for input holds up no answer. */
#ifndef PHLAT_BATCH_ENGINE_THREAD_POOL_H
#define PHLAT_BATCH_ENGINE_THREAD_POOL_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { POOL_TAKEN, POOL_DRAINED, POOL_FAILED } thread_pool_taking;

/* Workers and jobs are indexes; the calling thread is worker 0. A job that was taken is always
 * worked on, and by the same worker. */
typedef struct {
    void *state;
    size_t workers, jobs;
    thread_pool_taking (*take)(void *state, size_t worker, size_t job);
    bool (*work)(void *state, size_t worker, size_t job);
    bool (*commit)(void *state, size_t worker, size_t job);
    /* Worker 0 asks this before each of its jobs, and works alone until the answer is yes. */
    bool (*needs_help)(void *state);
} thread_pool_plan;

typedef enum { POOL_DONE, POOL_STOPPED, POOL_NO_MEMORY } thread_pool_outcome;

/* The first failure stops it, and `*failed` is then the worker that met it. If a thread cannot be
 * started, the others do its share. */
thread_pool_outcome thread_pool_run(const thread_pool_plan *plan, size_t *failed);

#endif
