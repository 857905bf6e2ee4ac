#include "batch/engine/world_series.h"

#include <urcu/urcu-bp.h>

#include "core/base/memory.h"

/* Waiting for a grace period stalls the run, so small worlds are freed some dozens at a time. A
 * world weighs as much as its classes, and a little more. */
enum { BASE_WEIGHT = 32, MAX_RETIRED_WEIGHT = 2048 };

static void free_list(published_world *list) {
    while (list) {
        published_world *older = list->older;
        phlat_world_free(list->owned);
        mem_free(list);
        list = older;
    }
}

void world_series_publish(phlat_session *s, world_series *series, const published_world *next) {
    published_world *copy = mem_alloc(sizeof *copy);
    if (!copy) {
        phlat_world_free(next->owned);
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
    if (series->retired_weight >= MAX_RETIRED_WEIGHT) {
        urcu_bp_synchronize_rcu();
        /* Pairs with the release in world_series_leave(). RCU has ordered the last uses of these
         * worlds before their freeing already, but in a way that ThreadSanitizer cannot see. */
        (void)atomic_load_explicit(&series->departures, memory_order_acquire);
        free_list(retired);
        copy->older = NULL;
        series->retired_weight = 0;
        series->grace_periods++;
    }
}

const published_world *world_series_enter(world_series *series) {
    urcu_bp_read_lock();
    return rcu_dereference(series->current);
}

void world_series_leave(world_series *series) {
    atomic_fetch_add_explicit(&series->departures, 1, memory_order_release);
    urcu_bp_read_unlock();
}

void world_series_free(world_series *series) {
    free_list(series->current);
    series->current = NULL;
}
