/* Which of a cache's answers hold in some world. */
#ifndef PHLAT_BATCH_CACHES_CACHE_MATCH_H
#define PHLAT_BATCH_CACHES_CACHE_MATCH_H

#include "core/world/builder.h"

/* All zeroes says that none does. */
typedef struct {
    bool found;
    world_digest world; /* The cached world whose answers hold, */
    bool *stale;        /* but for those with one of these entries as an operand; or NULL. */
} cache_match;

/* Fills an empty match for the cached world with this fingerprint or, if there is none, for the one
 * of which most answers hold in `world`. Free it even if this fails through the session. */
void cache_match_world(phlat_session *s, const phlat_cache *cache, const phlat_world *world,
                       const world_digest *fingerprint, cache_match *out);

void cache_match_free(cache_match *match);

#endif
