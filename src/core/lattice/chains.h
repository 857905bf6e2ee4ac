/* A map from a name to the numbers that were filed under it, in scratch memory. */
#ifndef PHLAT_CORE_LATTICE_CHAINS_H
#define PHLAT_CORE_LATTICE_CHAINS_H

#include "core/types/ref_map.h"

/* All zeroes is an empty map. Links are counted from 1. */
typedef struct {
    ref_map first;
    ref_list items, next;
} chains;

static inline void chains_add(phlat_session *s, chains *map, ref name, uint32_t item) {
    ref_list_push(s, &map->items, item);
    ref_list_push(s, &map->next, ref_map_get(&map->first, name));
    ref_map_put(s, &map->first, name, map->items.count);
}

/* Pushes all that was filed under `name`. */
static inline void chains_get(phlat_session *s, const chains *map, ref name, ref_list *out) {
    for (uint32_t link = ref_map_get(&map->first, name); link; link = map->next.at[link - 1])
        ref_list_push(s, out, map->items.at[link - 1]);
}

#endif
