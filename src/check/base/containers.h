/* Lists, arena memory and hash tables. Allocation fails through the session. */
#ifndef PHLAT_CHECK_BASE_CONTAINERS_H
#define PHLAT_CHECK_BASE_CONTAINERS_H

#include <stdarg.h>

#include "core/base/memory.h"
#include "core/types/types.h"

/* A list on the heap. All zeroes is empty; its owner frees `at`. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        uint32_t count, capacity;                                                                  \
    }

void *vector_grow(phlat_session *s, void *items, uint32_t *capacity, size_t item_size);

/* The place of a new last item. */
#define PUSH(s, list)                                                                              \
    ((void)((list).count == (list).capacity &&                                                     \
            ((list).at = vector_grow((s), (list).at, &(list).capacity, sizeof *(list).at))),       \
     &(list).at[(list).count++])

/* Uninitialised memory in `pool`. */
static inline void *pool_raw(phlat_session *s, arena *pool, size_t size) {
    void *block = arena_alloc(pool, size);
    if (!block)
        session_fail_memory(s);
    return block;
}

/* Zeroed memory in `pool`. */
static inline void *pool_take(phlat_session *s, arena *pool, size_t size) {
    return memset(pool_raw(s, pool, size), 0, size);
}

static inline void *pool_copy(phlat_session *s, arena *pool, const void *bytes, size_t size) {
    void *block = pool_raw(s, pool, size);
    return size ? memcpy(block, bytes, size) : block;
}

/* A name, path or message in `pool`, cut short if it has many thousands of bytes. */
char *pool_format(phlat_session *s, arena *pool, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
char *pool_format_list(phlat_session *s, arena *pool, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* A hash table in an arena, from keys other than 0 to pointers. All zeroes is empty. */
typedef struct {
    struct map_slot {
        uint64_t key;
        void *value;
    } * slots;
    uint32_t count, capacity;
} key_map;

/* The slot that has the key, or the empty one that would. The map must have some slots. */
static inline struct map_slot *map_probe(const key_map *map, uint64_t key) {
    uint32_t index = (uint32_t)((key ^ key >> 29) * 0x9E3779B97F4A7C15U >> 32);
    for (;; index++) {
        struct map_slot *slot = &map->slots[index & (map->capacity - 1)];
        if (slot->key == key || slot->key == 0)
            return slot;
    }
}

static inline void *map_get(const key_map *map, uint64_t key) {
    return map->count ? map_probe(map, key)->value : NULL;
}

/* Makes room in an empty map for so many keys, so that it leaves no outgrown tables behind. */
void map_reserve(phlat_session *s, arena *pool, key_map *map, uint32_t count);

/* Where the key's pointer is kept, until the next call. It is NULL for a new key. */
void **map_place(phlat_session *s, arena *pool, key_map *map, uint64_t key);

#endif
