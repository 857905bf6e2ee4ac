/* The worlds of a run. The one thread that reads the log publishes each through RCU. A worker takes
 * the current one when it takes a block, and holds the read lock until it has answered the block,
 * so a world takes effect exactly at its place, and is freed once no block is left in it. */
#ifndef PHLAT_BATCH_ENGINE_WORLD_SERIES_H
#define PHLAT_BATCH_ENGINE_WORLD_SERIES_H

#include <stdatomic.h>

#include "batch/caches/cache_match.h"
#include "batch/caches/deferred_world.h"

typedef struct published_world {
    const phlat_world *world; /* NULL if it is deferred or broken. */
    deferred_world *deferred;
    uint32_t epoch; /* From 1, and never the same for two worlds of a run. */
    bool is_broken; /* Its record could not be read, so no query in it can be answered. */
    uint64_t line;
    cache_match cached;

    phlat_world *owned;
    bool owns_deferred;
    struct published_world *older;
} published_world;

/* All zeroes has no world yet. */
typedef struct {
    published_world *current; /* The head of a list of all that are not yet freed. */
    uint32_t epochs;
    size_t retired_weight;
    _Atomic uint32_t readers; /* Workers between entering and leaving. */
    uint64_t grace_periods;
} world_series;

/* Makes a copy of `next` the current world, giving it its epoch. It takes what `next` owns, even if
 * it fails. The caller must not be between world_series_enter() and world_series_leave(). */
void world_series_publish(phlat_session *s, world_series *series, const published_world *next);

const published_world *world_series_enter(world_series *series);
void world_series_leave(world_series *series);

/* Once every worker has left. */
void world_series_free(world_series *series);

#endif
