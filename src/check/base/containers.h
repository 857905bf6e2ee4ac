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

/* Zeroed memory in `pool`. */
void *pool_take(phlat_session *s, arena *pool, size_t size);
void *pool_copy(phlat_session *s, arena *pool, const void *bytes, size_t size);

/* A name, path or message in `pool`, cut short if it has many thousands of bytes. */
char *pool_format(phlat_session *s, arena *pool, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
char *pool_format_list(phlat_session *s, arena *pool, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* A hash table in an arena, from keys other than 0 to pointers. All zeroes is empty. */
typedef struct {
    struct map_slot *slots;
    uint32_t count, capacity;
} key_map;

void *map_get(const key_map *map, uint64_t key);

/* Where the key's pointer is kept, until the next call. It is NULL for a new key. */
void **map_place(phlat_session *s, arena *pool, key_map *map, uint64_t key);

#endif
