#include "core/types/ref_map.h"

enum { FIRST_CAPACITY = 16 };

static struct ref_pair *slot_of(const ref_map *map, ref from) {
    uint32_t at = (uint32_t)((from * 0x9E3779B97F4A7C15U) >> 32);
    for (;; at++) {
        struct ref_pair *slot = &map->slots[at & (map->capacity - 1)];
        if (slot->from == from || slot->from == 0)
            return slot;
    }
}

ref ref_map_get(const ref_map *map, ref from) {
    return map->count ? slot_of(map, from)->to : 0;
}

static void grow_map(phlat_session *s, ref_map *map) {
    ref_map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map->slots = SCRATCH(s, struct ref_pair, map->capacity);
    memset(map->slots, 0, map->capacity * sizeof *map->slots);
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.slots[i].from)
            *slot_of(map, old.slots[i].from) = old.slots[i];
}

void ref_map_put(phlat_session *s, ref_map *map, ref from, ref to) {
    if (map->count >= map->capacity / 2)
        grow_map(s, map);
    struct ref_pair *slot = slot_of(map, from);
    map->count += slot->from == 0;
    *slot = (struct ref_pair){from, to};
}
