#include "core/interner/rcu.h"

#include <pthread.h>

bool rcu_was_forked;
static bool is_watching;

static void note_fork(void) {
    rcu_was_forked = true;
}

static void start_watching(void) {
    is_watching = pthread_atfork(NULL, NULL, note_fork) == 0;
}

bool rcu_watch_for_forks(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_watching);
    return is_watching;
}
