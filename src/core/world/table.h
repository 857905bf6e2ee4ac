/* A hash table from names to pointers. One thread at a time adds to it, while any number read it
 * without a lock. Its slots live in an arena, so an outgrown table stays readable. It is written
 * here, rather than taken from a library, so that a look-up inlines to a multiply and three loads.
 */
#ifndef PHLAT_CORE_WORLD_TABLE_H
#define PHLAT_CORE_WORLD_TABLE_H

#include <stdatomic.h>

#include "core/types/types.h"

typedef struct {
    _Atomic ref name; /* 0 if the slot is free. */
    void *value;
} name_slot;

typedef struct {
    uint32_t mask, count;
    name_slot at[];
} name_slots;

/* All zeroes is an empty table. */
typedef struct {
    _Atomic(name_slots *) slots;
} name_table;

/* Handles follow the order of interning, so this may place a name but never order it. */
static inline uint32_t name_hash(ref name) {
    return (uint32_t)((name * 0x9E3779B97F4A7C15U) >> 32);
}

/* NULL if the name was never added. Each load pairs with a store in table.c, without which a reader
 * could see a table before its slots, or a name before its value. */
static inline const name_slot *name_table_find(const name_table *table, ref name) {
    const name_slots *slots = atomic_load_explicit(&table->slots, memory_order_acquire);
    for (uint32_t probe = name_hash(name); slots; probe++) {
        const name_slot *slot = &slots->at[probe & slots->mask];
        ref found = atomic_load_explicit(&slot->name, memory_order_acquire);
        if (found == 0)
            break;
        if (found == name)
            return slot;
    }
    return NULL;
}

/* After this, adding `extra` names cannot fail. */
void name_table_reserve(phlat_session *s, name_table *table, arena *memory, uint32_t extra);

/* The name must be absent. */
void name_table_add(phlat_session *s, name_table *table, arena *memory, ref name, void *value);

/* Zeroed memory from an arena other than the scratch. */
void *arena_zeroed(phlat_session *s, arena *memory, size_t size);

#define KEEP(s, memory, type, count)                                                               \
    ((type *)arena_zeroed((s), (memory), sizeof(type) * (size_t)(count)))

#endif
