#include "batch/caches/entry_pace.h"

enum { FREE_MISSES = 64, TRIES_PER_MISS = 4 };

/* Whether the members of a union in `table` are known to be those of a union in the cache. */
static bool has_members(const type_table *table, uint32_t entry, byte_slice stored) {
    const char *own = entry_bytes(table, entry).at;
    if (stored.length == 1 || stored.length % sizeof(uint32_t) != 1 || stored.at[0] != '\0')
        return false;
    for (size_t at = 1; at < stored.length; at += sizeof(uint32_t)) {
        uint32_t member = 0;
        uint32_t number = 0;
        memcpy(&member, own + at, sizeof member);
        memcpy(&number, stored.at + at, sizeof number);
        if (member == 0 || member >= entry || entry_is_union(table, member) || number == 0 ||
            atomic_load_explicit(&TABLE_SLOT(table, cached, member), memory_order_relaxed) !=
                number)
            return false;
    }
    return true;
}

static bool is_same(const type_table *table, uint32_t entry, const type_table *cache,
                    uint32_t number) {
    if (number == 0 || number > cache->count)
        return false;
    byte_slice own = entry_bytes(table, entry);
    byte_slice stored = entry_bytes(cache, number);
    if (!own.at || own.length != stored.length)
        return false;
    return entry_is_union(table, entry) ? has_members(table, entry, stored)
                                        : slice_equals(own, stored);
}

uint32_t entry_pace_run(entry_pace *pace, const type_table *table, const type_table *cache,
                        uint32_t last) {
    if (pace->table != table)
        *pace = (entry_pace){table};
    if (pace->missed > FREE_MISSES + pace->done / TRIES_PER_MISS)
        return 0;
    while (pace->done < last) {
        uint32_t entry = ++pace->done;
        uint32_t number = entry + pace->shift;
        if (!is_same(table, entry, cache, number))
            return entry;
        atomic_store_explicit(&TABLE_SLOT(table, cached, entry), number, memory_order_relaxed);
    }
    return 0;
}

void entry_pace_correct(entry_pace *pace, uint32_t number) {
    pace->missed++;
    if (number)
        pace->shift = number - pace->done;
}
