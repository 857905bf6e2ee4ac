#include "batch/caches/entry_index.h"

#include <xxhash.h>

#include "core/base/memory.h"

enum { AHEAD = 16 };

uint32_t entry_index_approach(const entry_index *index, byte_slice bytes) {
    uint32_t hash = (uint32_t)XXH3_64bits(bytes.at, bytes.length);
    __builtin_prefetch(&index->slots[hash & index->mask]);
    return hash;
}

/* The slot that has the entry, or the empty one where it belongs. */
static uint64_t *slot_for(const entry_index *index, byte_slice bytes, uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        uint64_t *slot = &index->slots[i & index->mask];
        if (!*slot || (*slot >> 32 == hash &&
                       slice_equals(TABLE_SLOT(index->types, bytes, (uint32_t)*slot), bytes)))
            return slot;
    }
}

uint32_t entry_index_find(const entry_index *index, byte_slice bytes, uint32_t hash) {
    return (uint32_t)*slot_for(index, bytes, hash);
}

uint32_t entry_index_build(phlat_session *s, entry_index *index, const type_table *types) {
    uint32_t capacity = 2;
    while (capacity < types->count + types->count / 2 + 1)
        capacity *= 2;
    *index = (entry_index){types, mem_zalloc(capacity * sizeof(uint64_t)), capacity - 1};
    if (!index->slots)
        session_fail_memory(s);
    for (uint32_t first = 1; first <= types->count; first += AHEAD) {
        uint32_t count = types->count - first < AHEAD ? types->count - first + 1 : AHEAD;
        uint32_t hashes[AHEAD];
        for (uint32_t i = 0; i < count; i++)
            hashes[i] = entry_index_approach(index, TABLE_SLOT(types, bytes, first + i));
        for (uint32_t i = 0; i < count; i++) {
            byte_slice bytes = TABLE_SLOT(types, bytes, first + i);
            uint64_t *slot = slot_for(index, bytes, hashes[i]);
            if (*slot || !bytes.at)
                return first + i;
            *slot = (uint64_t)hashes[i] << 32 | (first + i);
        }
    }
    return 0;
}

void entry_index_free(entry_index *index) {
    mem_free(index->slots);
    *index = (entry_index){0};
}
