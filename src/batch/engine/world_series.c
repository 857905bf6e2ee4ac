#include "batch/engine/world_series.h"

#include <sched.h>

#include "core/base/memory.h"
#include "core/interner/rcu.h"

/* Waiting for a grace period stalls the run, so small worlds are freed some dozens at a time. A
 * world weighs as much as its classes, and a little more. */
enum { BASE_WEIGHT = 32, MAX_RETIRED_WEIGHT = 2048, BYTES_PER_CLASS = 128 };

static void free_owned(const published_world *one) {
    phlat_world_free(one->owned);
    if (one->owns_deferred)
        deferred_world_free(one->deferred);
}

static void free_list(published_world *list) {
    while (list) {
        published_world *older = list->older;
        free_owned(list);
        cache_match_free(&list->cached);
        mem_free(list);
        list = older;
    }
}

/* No worker enters while a world is being published, so the count can only fall. Its load pairs
 * with the release in world_series_leave(). After a grace period it is 0 already, and only shows
 * ThreadSanitizer the order; a forked child, which has no grace periods, relies on it. */
static void wait_for_readers(world_series *series) {
    if (rcu_is_usable())
        urcu_bp_synchronize_rcu();
    while (atomic_load_explicit(&series->readers, memory_order_acquire) > 0)
        sched_yield();
}

void world_series_publish(phlat_session *s, world_series *series, const published_world *next) {
    published_world *copy = mem_alloc(sizeof *copy);
    if (!copy) {
        free_owned(next);
        session_fail_memory(s);
    }
    published_world *retired = series->current;
    *copy = *next;
    copy->epoch = ++series->epochs;
    copy->older = retired;
    rcu_assign_pointer(series->current, copy);

    series->retired_weight += BASE_WEIGHT;
    if (retired && retired->owned)
        series->retired_weight += world_declared_count(retired->owned);
    if (retired && retired->owns_deferred)
        series->retired_weight += retired->deferred->stored->bytes.length / BYTES_PER_CLASS;
    if (series->retired_weight >= MAX_RETIRED_WEIGHT) {
        wait_for_readers(series);
        free_list(retired);
        copy->older = NULL;
        series->retired_weight = 0;
        series->grace_periods++;
    }
}

const published_world *world_series_enter(world_series *series) {
    rcu_begin_reading();
    atomic_fetch_add_explicit(&series->readers, 1, memory_order_relaxed);
    return rcu_dereference(series->current);
}

void world_series_leave(world_series *series) {
    atomic_fetch_sub_explicit(&series->readers, 1, memory_order_release);
    rcu_end_reading();
}

void world_series_free(world_series *series) {
    free_list(series->current);
    series->current = NULL;
}
