#include "batch/engine/thread_pool.h"

#include <pthread.h>
#include <stdint.h>

#include "core/base/memory.h"

#define NO_JOB SIZE_MAX

typedef struct {
    const thread_pool_plan *plan;
    pthread_mutex_t taking; /* Guards `taken`. Never wanted by a thread that holds `lock`. */
    uint64_t taken;

    pthread_mutex_t lock; /* Guards the rest. */
    pthread_cond_t freed;
    size_t *idle; /* A stack, so that the job in the processor's cache is the next to be used. */
    size_t idle_count;
    size_t *finished; /* By turn, modulo the number of jobs. */
    uint64_t committed;
    bool committing, drained, stopped;
    size_t failed;
} pool;

typedef struct {
    pool *shared;
    size_t index;
    pthread_t thread;
} pool_worker;

/* With the lock held. */
static void stop(pool *shared, size_t worker) {
    if (!shared->stopped)
        shared->failed = worker;
    shared->stopped = true;
    pthread_cond_broadcast(&shared->freed);
}

static size_t wait_for_idle_job(pool *shared) {
    pthread_mutex_lock(&shared->lock);
    while (shared->idle_count == 0 && !shared->stopped && !shared->drained)
        pthread_cond_wait(&shared->freed, &shared->lock);
    size_t job = shared->stopped || shared->drained ? NO_JOB : shared->idle[--shared->idle_count];
    pthread_mutex_unlock(&shared->lock);
    return job;
}

static size_t take(pool *shared, size_t worker, uint64_t *turn) {
    pthread_mutex_lock(&shared->taking);
    size_t job = wait_for_idle_job(shared);
    thread_pool_taking outcome =
        job == NO_JOB ? POOL_DRAINED : shared->plan->take(shared->plan->state, worker, job);
    if (outcome == POOL_TAKEN) {
        *turn = shared->taken++;
    } else {
        pthread_mutex_lock(&shared->lock);
        shared->drained = true;
        if (outcome == POOL_FAILED)
            stop(shared, worker);
        pthread_mutex_unlock(&shared->lock);
        job = NO_JOB;
    }
    pthread_mutex_unlock(&shared->taking);
    return job;
}

/* With the lock held, which it lets go of during each commit. */
static void commit_finished(pool *shared, size_t worker) {
    const thread_pool_plan *plan = shared->plan;
    shared->committing = true;
    while (!shared->stopped && shared->finished[shared->committed % plan->jobs] != NO_JOB) {
        size_t *next = &shared->finished[shared->committed++ % plan->jobs];
        size_t job = *next;
        *next = NO_JOB;
        pthread_mutex_unlock(&shared->lock);
        bool committed = plan->commit(plan->state, worker, job);
        pthread_mutex_lock(&shared->lock);
        if (!committed)
            stop(shared, worker);
        shared->idle[shared->idle_count++] = job;
        pthread_cond_signal(&shared->freed);
    }
    shared->committing = false;
}

/* Returns false if there was none left. */
static bool do_next_job(const pool_worker *self) {
    pool *shared = self->shared;
    const thread_pool_plan *plan = shared->plan;
    uint64_t turn = 0;
    size_t job = take(shared, self->index, &turn);
    if (job == NO_JOB)
        return false;
    bool worked = plan->work(plan->state, self->index, job);
    pthread_mutex_lock(&shared->lock);
    if (!worked)
        stop(shared, self->index);
    shared->finished[turn % plan->jobs] = job;
    if (!shared->committing)
        commit_finished(shared, self->index);
    pthread_mutex_unlock(&shared->lock);
    return true;
}

static void *work(void *self) {
    while (do_next_job(self))
        continue;
    return NULL;
}

static void run_workers(pool *shared, pool_worker *workers) {
    size_t count = shared->plan->workers;
    for (size_t i = 0; i < count; i++)
        workers[i] = (pool_worker){.shared = shared, .index = i};
    while (!shared->plan->needs_help(shared->plan->state))
        if (!do_next_job(&workers[0]))
            return;
    size_t started = 1;
    while (started < count &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(&workers[0]);
    for (size_t i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
}

thread_pool_outcome thread_pool_run(const thread_pool_plan *plan, size_t *failed) {
    pool shared = {.plan = plan,
                   .taking = PTHREAD_MUTEX_INITIALIZER,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .freed = PTHREAD_COND_INITIALIZER,
                   .idle = mem_alloc(2 * plan->jobs * sizeof(size_t)),
                   .idle_count = plan->jobs};
    pool_worker *workers = mem_alloc(plan->workers * sizeof *workers);
    thread_pool_outcome outcome = POOL_NO_MEMORY;
    if (shared.idle && workers) {
        shared.finished = shared.idle + plan->jobs;
        for (size_t job = 0; job < plan->jobs; job++) {
            shared.idle[job] = job;
            shared.finished[job] = NO_JOB;
        }
        run_workers(&shared, workers);
        outcome = shared.stopped ? POOL_STOPPED : POOL_DONE;
        *failed = shared.failed;
    }
    mem_free(shared.idle);
    mem_free(workers);
    return outcome;
}
