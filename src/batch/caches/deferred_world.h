/* A world that a cache has recognised by its bytes. It is parsed and linked only if some query in
 * it is not in the cache. */
#ifndef PHLAT_BATCH_CACHES_DEFERRED_WORLD_H
#define PHLAT_BATCH_CACHES_DEFERRED_WORLD_H

#include <pthread.h>

#include "core/world/builder.h"
#include "io/packed/string_set.h"

typedef struct {
    world_digest fingerprint;
    bool is_file; /* The bytes are a world file's, and not a record's map as msgpack. */
    byte_slice bytes;
    text copy; /* Holds them, unless they are borrowed. */

    pthread_mutex_t lock; /* Guards the rest. */
    phlat_world *linked;
} deferred_world;

/* It borrows the bytes. */
deferred_world *deferred_world_new(phlat_session *s, byte_slice bytes, bool is_file,
                                   const world_digest *fingerprint);

/* The same for a record whose bytes do not last. */
deferred_world *deferred_world_copy(phlat_session *s, byte_slice bytes,
                                    const world_digest *fingerprint);

/* Makes it the session's world, and links it if no thread has. It fails through the session. */
void deferred_world_enter(phlat_session *s, deferred_world *world);

/* NULL is allowed. */
void deferred_world_free(deferred_world *world);

#endif
