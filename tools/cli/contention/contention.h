/* `phlat contention`: threads intern a stream of keys, under a sweep of conditions. */
#ifndef PHLAT_CLI_CONTENTION_CONTENTION_H
#define PHLAT_CLI_CONTENTION_CONTENTION_H

#include "core/base/text.h"
#include "core/session/session.h"

enum { AXIS_MAX = 12, MOST_REPEATS = 99 };

typedef struct {
    double at[AXIS_MAX];
    size_t count;
} axis;

/* One point of the sweep, and what was measured there. */
typedef struct {
    double hit_percent, skew;
    unsigned shards; /* 0 is the baseline: one table, with one mutex for look-ups too. */
    unsigned threads;
    double rates[MOST_REPEATS]; /* Operations a second, in each round. */
    double slowest, fastest;
    /* The rest are those of the round with the median rate. */
    double per_second;
    uint64_t median_ns, p99_ns;
    interner_stats stats; /* Less what the keys that were there at the start had caused. */
} trial;

typedef struct {
    axis hit_percents, skews, shards, threads;
    uint64_t keys, operations, repeats;
    const char *log; /* NULL if the keys are made up. */
    text log_keys;   /* An array with one for each operation. */
    unsigned cores;
    /* One for each combination, in the order of the axes above: threads vary fastest. */
    trial *trials;
    size_t trial_count;
} sweep;

/* Fills `log_keys` from the plan's log, and fits the rest of the plan to them. */
phlat_status contention_read_log(phlat_session *s, sweep *plan);

/* Fills in `trials`, which the caller frees with mem_free(). Returns why it could not, or NULL. */
const char *contention_measure(sweep *plan);

void contention_plot(const sweep *done, text *out);

#endif
