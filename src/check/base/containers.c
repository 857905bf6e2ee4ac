#include "check/base/containers.h"

#include <stdio.h>
#include <string.h>

/* More than any path can have. */
enum { LONGEST_TEXT = 8192 };

void *vector_grow(phlat_session *s, void *items, uint32_t *capacity, size_t item_size) {
    uint32_t larger = *capacity ? *capacity * 2 : 16;
    void *moved = larger > *capacity ? mem_realloc(items, larger * item_size) : NULL;
    if (!moved)
        session_fail_memory(s);
    *capacity = larger;
    return moved;
}

static void *pool_raw(phlat_session *s, arena *pool, size_t size) {
    void *block = arena_alloc(pool, size);
    if (!block)
        session_fail_memory(s);
    return block;
}

void *pool_take(phlat_session *s, arena *pool, size_t size) {
    return memset(pool_raw(s, pool, size), 0, size);
}

void *pool_copy(phlat_session *s, arena *pool, const void *bytes, size_t size) {
    void *block = pool_raw(s, pool, size);
    return size ? memcpy(block, bytes, size) : block;
}

char *pool_format_list(phlat_session *s, arena *pool, const char *format, va_list arguments) {
    char bytes[LONGEST_TEXT];
    (void)vsnprintf(bytes, sizeof bytes, format, arguments);
    return pool_copy(s, pool, bytes, strlen(bytes) + 1);
}

char *pool_format(phlat_session *s, arena *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *formatted = pool_format_list(s, pool, format, arguments);
    va_end(arguments);
    return formatted;
}

struct map_slot {
    uint64_t key;
    void *value;
};

static struct map_slot *probe(const key_map *map, uint64_t key) {
    uint32_t index = (uint32_t)((key ^ key >> 29) * 0x9E3779B97F4A7C15U >> 32);
    for (;; index++) {
        struct map_slot *slot = &map->slots[index & (map->capacity - 1)];
        if (slot->key == key || slot->key == 0)
            return slot;
    }
}

void *map_get(const key_map *map, uint64_t key) {
    return map->count ? probe(map, key)->value : NULL;
}

void **map_place(phlat_session *s, arena *pool, key_map *map, uint64_t key) {
    if (map->count >= map->capacity / 2) {
        key_map larger = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 8};
        larger.slots = pool_take(s, pool, larger.capacity * sizeof *larger.slots);
        for (uint32_t i = 0; i < map->capacity; i++)
            if (map->slots[i].key)
                *probe(&larger, map->slots[i].key) = map->slots[i];
        *map = larger;
    }
    struct map_slot *slot = probe(map, key);
    map->count += slot->key == 0;
    slot->key = key;
    return &slot->value;
}
