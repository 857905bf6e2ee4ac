/* A number for each ref, at first 0. A ref is an address among the interner's chunks, so this is a
 * sparse array beside them: it needs no hash, never moves, and types made together lie together.
 * All zeroes is an empty map. */
#ifndef PHLAT_IO_PACKED_HANDLE_MAP_H
#define PHLAT_IO_PACKED_HANDLE_MAP_H

#include "core/types/types.h"

enum {
    HANDLE_MAP_LEAVES = 1 << (INTERNER_SLOT_BITS - INTERNER_OFFSET_BITS),
    /* No two nodes start within this many units of each other. */
    HANDLE_MAP_STRIDE = sizeof(node) / INTERNER_UNIT,
    HANDLE_MAP_LEAF = (1 << INTERNER_OFFSET_BITS) / HANDLE_MAP_STRIDE
};

typedef struct {
    uint32_t **kinds[INTERNER_KINDS];
} handle_map;

static inline uint32_t handle_map_get(const handle_map *map, ref key) {
    uint32_t *const *leaves = map->kinds[kind_of(key)];
    const uint32_t *leaf =
        leaves ? leaves[(key >> INTERNER_OFFSET_BITS) % HANDLE_MAP_LEAVES] : NULL;
    return leaf ? leaf[key / HANDLE_MAP_STRIDE % HANDLE_MAP_LEAF] : 0;
}

void handle_map_put(phlat_session *s, handle_map *map, ref key, uint32_t number);

/* Leaves it empty. */
void handle_map_free(handle_map *map);

#endif
