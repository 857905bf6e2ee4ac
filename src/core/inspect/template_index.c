#include "core/inspect/template_index.h"

template_index *template_index_new(phlat_session *s, arena *memory, uint32_t count) {
    uint32_t capacity = TEMPLATES_SCANNED;
    while (capacity / 2 < count)
        capacity *= 2;
    size_t size = sizeof(template_index) + capacity * sizeof(struct template_slot);
    template_index *index = arena_alloc(memory, size);
    if (!index)
        session_fail_memory(s);
    memset(index, 0, size);
    index->capacity = capacity;
    return index;
}

/* The slot that has the template, or the free one that would. */
static uint32_t slot_of(const template_index *index, ref name, ref owner) {
    uint64_t key = (uint64_t)owner * 0xD6E8FEB86659FD93U + name;
    for (uint32_t probe = (uint32_t)(key * 0x9E3779B97F4A7C15U >> 32);; probe++) {
        const struct template_slot *slot = &index->slots[probe & (index->capacity - 1)];
        if (!slot->name || (slot->name == name && slot->owner == owner))
            return probe & (index->capacity - 1);
    }
}

void template_index_put(template_index *index, ref name, ref owner, uint32_t place) {
    index->slots[slot_of(index, name, owner)] = (struct template_slot){name, owner, place};
}

uint32_t template_index_get(const template_index *index, ref name, ref owner) {
    const struct template_slot *slot = &index->slots[slot_of(index, name, owner)];
    return slot->name ? slot->place : UINT32_MAX;
}
