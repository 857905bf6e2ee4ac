/* A number for each ref, at first 0. A ref is an address among the interner's chunks, so this is a
 * sparse array beside them: it needs no hash, never moves, and types made together lie together.
 * All zeroes is an empty map. */
#ifndef PHLAT_IO_PACKED_HANDLE_MAP_H
#define PHLAT_IO_PACKED_HANDLE_MAP_H

#include "core/types/types.h"

enum {
    HANDLE_MAP_LEAF_UNITS = 1 << 10,
    /* No two nodes start within this many units of each other. */
    HANDLE_MAP_STRIDE = sizeof(node) / INTERNER_UNIT,
    HANDLE_MAP_LEAF = HANDLE_MAP_LEAF_UNITS / HANDLE_MAP_STRIDE
};

typedef struct {
    uint32_t **leaves[INTERNER_KINDS];
    uint32_t leaf_counts[INTERNER_KINDS];
} handle_map;

static inline uint32_t handle_map_leaf_of(ref key) {
    return key % (1U << INTERNER_SLOT_BITS) / HANDLE_MAP_LEAF_UNITS;
}

static inline uint32_t handle_map_get(const handle_map *map, ref key) {
    uint32_t index = handle_map_leaf_of(key);
    const uint32_t *leaf =
        index < map->leaf_counts[kind_of(key)] ? map->leaves[kind_of(key)][index] : NULL;
    return leaf ? leaf[key / HANDLE_MAP_STRIDE % HANDLE_MAP_LEAF] : 0;
}

void handle_map_put(phlat_session *s, handle_map *map, ref key, uint32_t number);

/* Leaves it empty. */
void handle_map_free(handle_map *map);

#endif
