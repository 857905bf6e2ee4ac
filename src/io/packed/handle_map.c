#include "io/packed/handle_map.h"

#include "core/base/memory.h"

void handle_map_put(phlat_session *s, handle_map *map, ref key, uint32_t number) {
    uint32_t ***leaves = &map->kinds[kind_of(key)];
    if (!*leaves)
        *leaves = mem_zalloc(HANDLE_MAP_LEAVES * sizeof **leaves);
    if (!*leaves)
        session_fail_memory(s);
    uint32_t **leaf = &(*leaves)[(key >> INTERNER_OFFSET_BITS) % HANDLE_MAP_LEAVES];
    if (!*leaf)
        *leaf = mem_zalloc(HANDLE_MAP_LEAF * sizeof **leaf);
    if (!*leaf)
        session_fail_memory(s);
    (*leaf)[key / HANDLE_MAP_STRIDE % HANDLE_MAP_LEAF] = number;
}

void handle_map_free(handle_map *map) {
    for (size_t kind = 0; kind < INTERNER_KINDS; kind++) {
        uint32_t **leaves = map->kinds[kind];
        for (size_t i = 0; leaves && i < HANDLE_MAP_LEAVES; i++)
            if (leaves[i])
                mem_free(leaves[i]);
        mem_free((void *)leaves);
        map->kinds[kind] = NULL;
    }
}
