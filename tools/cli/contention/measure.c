#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <time.h>

#include "cli/contention/contention.h"
#include "core/base/memory.h"

/* A record is as large as a union of three. One operation in SAMPLE_EVERY is timed by itself. */
enum { RECORD_BYTES = 44, SAMPLE_EVERY = 61, CLOCK_SAMPLES = 1001 };

typedef struct {
    interner_request request;
    uint32_t key;
} key_request;

/* What the threads of a trial share. */
typedef struct {
    const sweep *plan;
    const uint32_t *stream;
    uint64_t *samples;
    interner *table;
    bool lock_reads;
    sem_t warm;
    pthread_rwlock_t gate; /* Held for writing until every thread has posted to `warm`. */
} course;

typedef struct {
    course *shared;
    pthread_t thread;
    size_t from, to; /* Its part of the stream. */
    uint64_t started, ended;
    bool failed;
} runner;

static uint64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* ---- The stream of keys ---- */

static uint32_t first_above(const double *rising, uint32_t count, double value) {
    uint32_t low = 0;
    for (uint32_t high = count - 1; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (rising[middle] > value)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* A hit is one of the first `keys`, the k-th with a weight of 1 / k^skew. A miss is a key that
 * comes nowhere else, so the share of hits does not depend on which thread is first. */
static bool draw_stream(const sweep *plan, const trial *point, uint32_t *stream) {
    uint32_t keys = (uint32_t)plan->keys;
    double *weight_up_to = mem_alloc(keys * sizeof *weight_up_to);
    if (!weight_up_to)
        return false;
    double total = 0;
    for (uint32_t k = 0; k < keys; k++)
        weight_up_to[k] = total += pow(k + 1, -point->skew);
    unsigned short seed[3] = {1, 2, 3};
    uint32_t fresh = keys;
    for (size_t i = 0; i < plan->operations; i++) {
        bool hit = erand48(seed) * 100 < point->hit_percent;
        stream[i] = hit ? first_above(weight_up_to, keys, erand48(seed) * total) : fresh++;
    }
    mem_free(weight_up_to);
    return true;
}

/* ---- Interning ---- */

static bool key_matches(const interner_request *request, const void *record) {
    return *(const uint32_t *)record == ((const key_request *)request)->key;
}

static void key_fill(const interner_request *request, void *record, uint32_t handle) {
    (void)handle;
    memset(record, 0, request->size);
    *(uint32_t *)record = ((const key_request *)request)->key;
}

static key_request request_for(uint32_t key) {
    uint64_t mixed = key * UINT64_C(0xD6E8FEB86659FD93);
    uint32_t hash = (uint32_t)((mixed ^ mixed >> 32) * UINT64_C(0xD6E8FEB86659FD93) >> 32);
    return (key_request){{hash, 1, RECORD_BYTES, key_matches, key_fill}, key};
}

/* An insert looks the key up under its shard's lock, so the baseline is inserts into one shard. */
static bool intern(const course *shared, interner_writer *writer, uint32_t key) {
    key_request wanted = request_for(key);
    uint32_t handle = shared->lock_reads ? 0 : interner_find(shared->table, &wanted.request);
    return handle ||
           interner_insert(shared->table, writer, &wanted.request, &handle) == INTERNER_OK;
}

static bool preload(const course *shared) {
    interner_writer writer = {0};
    uint32_t key = 0;
    while (key < shared->plan->keys && intern(shared, &writer, key))
        key++;
    interner_release(shared->table, &writer);
    return key == shared->plan->keys;
}

/* Otherwise a short trial mostly measures whether a thread runs on the core that did the preload.
 */
static void warm_up(const runner *self) {
    for (size_t i = self->from; i < self->to; i++) {
        key_request wanted = request_for(self->shared->stream[i]);
        (void)interner_find(self->shared->table, &wanted.request);
    }
    sem_post(&self->shared->warm);
}

static void *run_part(void *argument) {
    runner *self = argument;
    course *shared = self->shared;
    interner_writer writer = {0};
    bool ok = true;
    warm_up(self);
    pthread_rwlock_rdlock(&shared->gate);
    pthread_rwlock_unlock(&shared->gate);
    self->started = now_ns();
    for (size_t i = self->from; ok && i < self->to; i++) {
        bool timed = i % SAMPLE_EVERY == 0;
        uint64_t before = timed ? now_ns() : 0;
        ok = intern(shared, &writer, shared->stream[i]);
        if (timed)
            shared->samples[i / SAMPLE_EVERY] = now_ns() - before;
    }
    self->ended = now_ns();
    self->failed = !ok;
    return NULL;
}

/* Times the stream from the first thread's start to the last one's end. */
static const char *race(course *shared, runner *runners, trial *point) {
    uint64_t operations = shared->plan->operations;
    unsigned made = 0;
    sem_init(&shared->warm, 0, 0);
    pthread_rwlock_wrlock(&shared->gate);
    for (; made < point->threads; made++) {
        runners[made] = (runner){.shared = shared,
                                 .from = operations * made / point->threads,
                                 .to = operations * (made + 1) / point->threads};
        if (pthread_create(&runners[made].thread, NULL, run_part, &runners[made]) != 0)
            break;
    }
    for (unsigned warmed = 0; warmed < made;)
        warmed += sem_wait(&shared->warm) == 0;
    pthread_rwlock_unlock(&shared->gate);

    const char *failure = made < point->threads ? "the system refused another thread" : NULL;
    uint64_t first = UINT64_MAX;
    uint64_t last = 0;
    for (const runner *each = runners; each < runners + made; each++) {
        pthread_join(each->thread, NULL);
        first = each->started < first ? each->started : first;
        last = each->ended > last ? each->ended : last;
        if (each->failed)
            failure = mem_failure_message();
    }
    sem_destroy(&shared->warm);
    point->per_second = (double)operations * 1e9 / (double)(last - first + 1);
    return failure;
}

/* ---- Latency ---- */

static int compare_times(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* What timing nothing takes. */
static uint64_t clock_cost(void) {
    uint64_t samples[CLOCK_SAMPLES];
    for (size_t i = 0; i < CLOCK_SAMPLES; i++) {
        uint64_t before = now_ns();
        samples[i] = now_ns() - before;
    }
    qsort(samples, CLOCK_SAMPLES, sizeof *samples, compare_times);
    return samples[CLOCK_SAMPLES / 2];
}

static size_t sample_count(const sweep *plan) {
    return (plan->operations + SAMPLE_EVERY - 1) / SAMPLE_EVERY;
}

static void note_latencies(const course *shared, trial *point) {
    size_t count = sample_count(shared->plan);
    qsort(shared->samples, count, sizeof *shared->samples, compare_times);
    uint64_t cost = clock_cost();
    uint64_t median = shared->samples[count / 2];
    uint64_t p99 = shared->samples[count * 99 / 100];
    point->median_ns = median > cost ? median - cost : 0;
    point->p99_ns = p99 > cost ? p99 - cost : 0;
}

/* ---- The sweep ---- */

static const char *run_trial(course *shared, trial *point) {
    runner *runners = mem_alloc(point->threads * sizeof *runners);
    shared->table = interner_new(point->shards ? point->shards : 1);
    shared->lock_reads = point->shards == 0;
    const char *failure = mem_failure_message();
    if (runners && shared->table && preload(shared)) {
        interner_stats before = interner_read_stats(shared->table);
        failure = race(shared, runners, point);
        point->stats = interner_read_stats(shared->table);
        point->stats.records -= before.records;
        point->stats.resizes -= before.resizes;
        point->stats.grace_periods -= before.grace_periods;
        note_latencies(shared, point);
    }
    interner_free(shared->table);
    mem_free(runners);
    return failure;
}

/* Takes the last digit off `*index`, which counts in a base that differs for each axis. */
static double take_value(const axis *values, size_t *index) {
    double value = values->at[*index % values->count];
    *index /= values->count;
    return value;
}

static trial trial_at(const sweep *plan, size_t index) {
    trial point = {0};
    point.threads = (unsigned)take_value(&plan->threads, &index);
    point.shards = (unsigned)take_value(&plan->shards, &index);
    point.skew = take_value(&plan->skews, &index);
    point.hit_percent = take_value(&plan->hit_percents, &index);
    return point;
}

/* Runs each trial once. The rounds of one trial lie side by side in `results`. */
static const char *run_round(course *shared, uint32_t *drawn, trial *results) {
    const sweep *plan = shared->plan;
    size_t per_stream = plan->shards.count * plan->threads.count;
    const char *failure = NULL;
    for (size_t i = 0; !failure && i < plan->trial_count; i++) {
        trial *point = &results[i * plan->repeats];
        *point = trial_at(plan, i);
        if (drawn && i % per_stream == 0 && !draw_stream(plan, point, drawn))
            return mem_failure_message();
        failure = run_trial(shared, point);
    }
    return failure;
}

static int compare_rates(const void *first, const void *second) {
    double a = ((const trial *)first)->per_second;
    double b = ((const trial *)second)->per_second;
    return (a > b) - (a < b);
}

/* Of an even number of rounds, the slower of the middle two counts as the median. */
static trial sum_up(trial *rounds, size_t count) {
    double rates[MOST_REPEATS];
    for (size_t i = 0; i < count; i++)
        rates[i] = rounds[i].per_second;
    qsort(rounds, count, sizeof *rounds, compare_rates);
    trial median = rounds[(count - 1) / 2];
    memcpy(median.rates, rates, count * sizeof *rates);
    median.slowest = rounds[0].per_second;
    median.fastest = rounds[count - 1].per_second;
    return median;
}

/* The trials take turns, so that a slow spell of the machine falls on all alike. */
const char *contention_measure(sweep *plan) {
    plan->trial_count =
        plan->hit_percents.count * plan->skews.count * plan->shards.count * plan->threads.count;
    trial *all = plan->trials = mem_alloc(plan->trial_count * plan->repeats * sizeof *all);
    uint32_t *drawn = plan->log ? NULL : mem_alloc(plan->operations * sizeof *drawn);
    course shared = {.plan = plan,
                     .stream = plan->log ? (const uint32_t *)plan->log_keys.bytes : drawn,
                     .samples = mem_zalloc(sample_count(plan) * sizeof *shared.samples),
                     .gate = PTHREAD_RWLOCK_INITIALIZER};
    bool allocated = all && shared.stream && shared.samples;
    const char *failure = allocated ? NULL : mem_failure_message();
    for (size_t round = 0; allocated && !failure && round < plan->repeats; round++)
        failure = run_round(&shared, drawn, all + round);
    for (size_t i = 0; allocated && !failure && i < plan->trial_count; i++)
        all[i] = sum_up(all + i * plan->repeats, plan->repeats);
    mem_free(shared.samples);
    mem_free(drawn);
    return failure;
}
