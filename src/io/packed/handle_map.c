#include "io/packed/handle_map.h"

#include "core/base/memory.h"

static void add_leaves(phlat_session *s, handle_map *map, uint32_t kind, uint32_t count) {
    uint32_t before = map->leaf_counts[kind];
    uint32_t **leaves = (uint32_t **)mem_realloc((void *)map->leaves[kind], count * sizeof *leaves);
    if (!leaves)
        session_fail_memory(s);
    memset((void *)(leaves + before), 0, (count - before) * sizeof *leaves);
    map->leaves[kind] = leaves;
    map->leaf_counts[kind] = count;
}

void handle_map_put(phlat_session *s, handle_map *map, ref key, uint32_t number) {
    uint32_t index = handle_map_leaf_of(key);
    if (index >= map->leaf_counts[kind_of(key)])
        add_leaves(s, map, kind_of(key), 2 * index + 1);
    uint32_t **leaf = &map->leaves[kind_of(key)][index];
    if (!*leaf)
        *leaf = mem_zalloc(HANDLE_MAP_LEAF * sizeof **leaf);
    if (!*leaf)
        session_fail_memory(s);
    (*leaf)[key / HANDLE_MAP_STRIDE % HANDLE_MAP_LEAF] = number;
}

void handle_map_free(handle_map *map) {
    for (size_t kind = 0; kind < INTERNER_KINDS; kind++) {
        if (!map->leaves[kind])
            continue;
        for (size_t i = 0; i < map->leaf_counts[kind]; i++)
            mem_free(map->leaves[kind][i]);
        mem_free((void *)map->leaves[kind]);
    }
    *map = (handle_map){0};
}
