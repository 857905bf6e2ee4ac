#include "core/world/table.h"

void *arena_zeroed(phlat_session *s, arena *memory, size_t size) {
    void *block = arena_alloc(memory, size);
    if (!block)
        session_fail_memory(s);
    return memset(block, 0, size);
}

static void place(name_slots *slots, ref name, void *value) {
    uint32_t probe = name_hash(name);
    while (atomic_load_explicit(&slots->at[probe & slots->mask].name, memory_order_relaxed) != 0)
        probe++;
    name_slot *slot = &slots->at[probe & slots->mask];
    slot->value = value;
    atomic_store_explicit(&slot->name, name, memory_order_release);
    slots->count++;
}

/* A table is at most half full. */
void name_table_reserve(phlat_session *s, name_table *table, arena *memory, uint32_t extra) {
    const name_slots *old = atomic_load_explicit(&table->slots, memory_order_relaxed);
    size_t needed = 2 * ((size_t)(old ? old->count : 0) + extra);
    if (old && needed <= (size_t)old->mask + 1)
        return;
    size_t capacity = 8;
    while (capacity < needed)
        capacity *= 2;
    name_slots *grown = arena_zeroed(s, memory, sizeof *grown + capacity * sizeof(name_slot));
    grown->mask = (uint32_t)capacity - 1;
    for (size_t i = 0; old && i <= old->mask; i++) {
        ref name = atomic_load_explicit(&old->at[i].name, memory_order_relaxed);
        if (name != 0)
            place(grown, name, old->at[i].value);
    }
    atomic_store_explicit(&table->slots, grown, memory_order_release);
}

void name_table_add(phlat_session *s, name_table *table, arena *memory, ref name, void *value) {
    name_table_reserve(s, table, memory, 1);
    place(atomic_load_explicit(&table->slots, memory_order_relaxed), name, value);
}
