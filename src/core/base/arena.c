#include "core/base/arena.h"

#include "core/base/memory.h"

struct arena_chunk {
    arena_chunk *previous;
    size_t size;
    char bytes[];
};

/* With its header, a chunk fills a size class of the heap exactly. */
enum { CHUNK_BYTES = (64 << 10) - sizeof(arena_chunk) };

void *arena_grow(arena *pool, size_t size) {
    arena_chunk *chunk = pool->spare;
    if (chunk && size <= CHUNK_BYTES) {
        pool->spare = NULL;
    } else {
        size_t room = size > CHUNK_BYTES ? size : CHUNK_BYTES;
        chunk = mem_alloc(sizeof *chunk + room);
        if (!chunk)
            return NULL;
        chunk->size = room;
    }
    chunk->previous = pool->chunk;
    pool->chunk = chunk;
    pool->next = chunk->bytes + size;
    pool->end = chunk->bytes + chunk->size;
    return chunk->bytes;
}

void arena_drop_chunks(arena *pool, const arena_chunk *keep) {
    while (pool->chunk != keep) {
        arena_chunk *chunk = pool->chunk;
        pool->chunk = chunk->previous;
        if (!pool->spare && chunk->size == CHUNK_BYTES)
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
