/* Read-copy-update through liburcu, in a way that leaves fork() to the host.
 *
 * liburcu's state belongs to the whole process, and its fork handlers deadlock if they run twice.
 * A host may call them or not, and a library cannot tell, so phlat never does. A forked child may
 * thus inherit locks and readers of threads that it does not have. There phlat leaves liburcu
 * alone: read sections do nothing, and there are no grace periods. */
#ifndef PHLAT_CORE_INTERNER_RCU_H
#define PHLAT_CORE_INTERNER_RCU_H

#include <stdbool.h>
#include <urcu/urcu-bp.h>

/* Set only in a new child, which has one thread, so no access races with it. */
extern bool rcu_was_forked;

/* Call it before any of the rest. False when out of memory. */
bool rcu_watch_for_forks(void);

/* Whether this process may wait for a grace period. If not, a writer must keep what it retires, or
 * know by other means that no reader is left. */
static inline bool rcu_is_usable(void) {
    return !rcu_was_forked;
}

static inline void rcu_begin_reading(void) {
    if (rcu_is_usable())
        urcu_bp_read_lock();
}

static inline void rcu_end_reading(void) {
    if (rcu_is_usable())
        urcu_bp_read_unlock();
}

#endif
