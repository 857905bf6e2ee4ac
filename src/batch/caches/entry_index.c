#include "batch/caches/entry_index.h"

#include <pthread.h>
#include <xxhash.h>

#include "core/base/memory.h"

enum { AHEAD = 16 };

struct entry_index {
    const type_table *types;
    uint32_t mask;
    atomic_bool filled; /* Its release publishes the slots. */
    pthread_mutex_t filling;
    uint64_t *slots; /* hash << 32 | entry */
};

static uint32_t approach(const entry_index *index, byte_slice bytes) {
    uint32_t hash = (uint32_t)XXH3_64bits(bytes.at, bytes.length);
    __builtin_prefetch(&index->slots[hash & index->mask]);
    return hash;
}

/* The slot that has the entry, or the empty one where it belongs. */
static uint64_t *slot_for(const entry_index *index, byte_slice bytes, uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        uint64_t *slot = &index->slots[i & index->mask];
        if (!*slot || (*slot >> 32 == hash &&
                       slice_equals(entry_bytes(index->types, (uint32_t)*slot), bytes)))
            return slot;
    }
}

static bool add_entries(entry_index *index) {
    const type_table *types = index->types;
    index->slots = mem_zalloc(((size_t)index->mask + 1) * sizeof *index->slots);
    if (!index->slots)
        return false;
    for (uint32_t first = 1; first <= types->count; first += AHEAD) {
        uint32_t count = types->count - first < AHEAD ? types->count - first + 1 : AHEAD;
        uint32_t hashes[AHEAD];
        for (uint32_t i = 0; i < count; i++)
            hashes[i] = approach(index, entry_bytes(types, first + i));
        for (uint32_t i = 0; i < count; i++) {
            uint64_t *slot = slot_for(index, entry_bytes(types, first + i), hashes[i]);
            if (!*slot)
                *slot = (uint64_t)hashes[i] << 32 | (first + i);
        }
    }
    return true;
}

bool entry_index_fill(entry_index *index) {
    if (atomic_load_explicit(&index->filled, memory_order_acquire))
        return true;
    pthread_mutex_lock(&index->filling);
    bool filled = atomic_load_explicit(&index->filled, memory_order_relaxed) || add_entries(index);
    atomic_store_explicit(&index->filled, filled, memory_order_release);
    pthread_mutex_unlock(&index->filling);
    return filled;
}

uint32_t entry_index_approach(phlat_session *s, entry_index *index, byte_slice bytes) {
    if (!entry_index_fill(index))
        session_fail_memory(s);
    return approach(index, bytes);
}

uint32_t entry_index_find(const entry_index *index, byte_slice bytes, uint32_t hash) {
    return (uint32_t)*slot_for(index, bytes, hash);
}

entry_index *entry_index_new(phlat_session *s, const type_table *types) {
    uint32_t capacity = 2;
    while (capacity < types->count + types->count / 2 + 1)
        capacity *= 2;
    entry_index *index = mem_alloc(sizeof *index);
    if (!index)
        session_fail_memory(s);
    *index = (entry_index){types, capacity - 1, .filling = PTHREAD_MUTEX_INITIALIZER};
    return index;
}

void entry_index_free(entry_index *index) {
    if (!index)
        return;
    pthread_mutex_destroy(&index->filling);
    mem_free(index->slots);
    mem_free(index);
}
