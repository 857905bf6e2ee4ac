/* A world that a cache has recognised by its bytes. The cache's copy of it is opened only if some
 * query in it is not in the cache. */
#ifndef PHLAT_BATCH_CACHES_DEFERRED_WORLD_H
#define PHLAT_BATCH_CACHES_DEFERRED_WORLD_H

#include <pthread.h>

#include "batch/caches/world_directory.h"

typedef struct {
    const stored_world *stored;

    pthread_mutex_t lock; /* Guards the rest. */
    phlat_world *opened;
} deferred_world;

/* It borrows `stored`. */
deferred_world *deferred_world_new(phlat_session *s, const stored_world *stored);

/* Makes it the session's world, and opens it if no thread has. It fails through the session. */
void deferred_world_enter(phlat_session *s, deferred_world *world);

/* NULL is allowed. */
void deferred_world_free(deferred_world *world);

#endif
