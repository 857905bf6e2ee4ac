/* A bump allocator. Blocks are never freed one by one: roll back to a mark, or free them all. */
#ifndef PHLAT_CORE_BASE_ARENA_H
#define PHLAT_CORE_BASE_ARENA_H

#include <stddef.h>

typedef struct arena_chunk arena_chunk;

/* All zeroes is an empty arena. */
typedef struct {
    char *next, *end;
    arena_chunk *chunk; /* The newest; each links to the one before. */
    arena_chunk *spare; /* Kept from a rollback, so that a loop does not allocate every time. */
} arena;

typedef struct {
    char *next;
    arena_chunk *chunk;
} arena_mark;

void *arena_grow(arena *pool, size_t size);
void arena_drop_chunks(arena *pool, const arena_chunk *keep);
void arena_free(arena *pool);

/* Uninitialised and aligned to 8 bytes; NULL when out of memory. */
static inline void *arena_alloc(arena *pool, size_t size) {
    size = (size + 7) & ~(size_t)7;
    if (size >= (size_t)(pool->end - pool->next))
        return arena_grow(pool, size);
    void *block = pool->next;
    pool->next += size;
    return block;
}

static inline arena_mark arena_save(const arena *pool) {
    return (arena_mark){pool->next, pool->chunk};
}

/* Frees everything allocated since `mark`. */
static inline void arena_restore(arena *pool, arena_mark mark) {
    if (pool->chunk != mark.chunk)
        arena_drop_chunks(pool, mark.chunk);
    pool->next = mark.next;
}

#endif
