#include "core/base/arena.h"

#include "core/base/memory.h"

struct arena_chunk {
    arena_chunk *previous;
    size_t size;
    size_t total; /* With all earlier chunks. */
    char bytes[];
};

enum { UNIT_BYTES = 64 << 10, MOST_UNITS = 16, GROWTH_DIVISOR = 8 };

/* With its header, a chunk is whole units, which the heap gives without waste. A large arena takes
 * larger chunks, so that less is left over at their ends. */
static size_t room_for(size_t size, size_t total) {
    size_t units = total / GROWTH_DIVISOR / UNIT_BYTES;
    size_t needed = (size + sizeof(arena_chunk) - 1) / UNIT_BYTES + 1;
    units = units < MOST_UNITS ? units : MOST_UNITS;
    return needed > MOST_UNITS
               ? size
               : (needed > units ? needed : units) * UNIT_BYTES - sizeof(arena_chunk);
}

void *arena_grow(arena *pool, size_t size) {
    arena_chunk *chunk = pool->spare;
    size_t total = pool->chunk ? pool->chunk->total : 0;
    if (chunk && size <= chunk->size) {
        pool->spare = NULL;
    } else {
        size_t room = room_for(size, total);
        chunk = mem_alloc(sizeof *chunk + room);
        if (!chunk)
            return NULL;
        chunk->size = room;
    }
    chunk->previous = pool->chunk;
    chunk->total = total + chunk->size;
    pool->chunk = chunk;
    pool->next = chunk->bytes + size;
    pool->end = chunk->bytes + chunk->size;
    return chunk->bytes;
}

void arena_drop_chunks(arena *pool, const arena_chunk *keep) {
    while (pool->chunk != keep) {
        arena_chunk *chunk = pool->chunk;
        pool->chunk = chunk->previous;
        if (!pool->spare && chunk->size < (size_t)MOST_UNITS * UNIT_BYTES)
            pool->spare = chunk;
        else
            mem_free(chunk);
    }
    pool->end = keep ? pool->chunk->bytes + keep->size : NULL;
}

void arena_free(arena *pool) {
    arena_drop_chunks(pool, NULL);
    mem_free(pool->spare);
    *pool = (arena){0};
}
