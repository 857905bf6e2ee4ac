/* Which of some classes descend from which, by 16-bit ranks. */
#ifndef PHLAT_SIMD_LINEAGE_H
#define PHLAT_SIMD_LINEAGE_H

#include "simd/vector.h"

enum { LINEAGE_LENGTH = 32 };

/* A class's own rank, those of its ancestors, and then zeroes. */
typedef struct {
    uint16_t ranks[LINEAGE_LENGTH];
} lineage;

typedef uint64_t lineage_searcher(const lineage *table, const uint32_t *own, size_t own_count,
                                  const uint32_t *wanted, size_t wanted_count, bool or_itself);

lineage_searcher plain_lineage_search, vector_lineage_search;

/* A bit for each of at most 64 ranks in `own` whose lineage has one of `wanted`. */
static inline uint64_t lineage_search(const lineage *table, const uint32_t *own, size_t own_count,
                                      const uint32_t *wanted, size_t wanted_count, bool or_itself) {
    return VECTOR_OR_PLAIN(lineage_search, table, own, own_count, wanted, wanted_count, or_itself);
}

#endif
