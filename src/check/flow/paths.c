#include "check/flow/paths.h"

enum { USUAL_PATHS = 20, MAX_DEPENDENTS = 128, MAX_THIS_DEPENDENTS = 4096 };

static bool has_room_under(const path_table *table, path parent) {
    uint32_t length = 0;
    for (path above = parent; above; above = table->at[above].parent)
        length++;
    /* Nothing assigns to `$this`. */
    return length < MAX_PATH_LENGTH &&
           table->at[parent].dependents < (parent == 1 ? MAX_THIS_DEPENDENTS : MAX_DEPENDENTS);
}

static path add_path(path_table *table, path_info added) {
    if (table->count + 2 > table->capacity) {
        path_info *larger =
            TEMPORARY(table->s, path_info, table->capacity = table->capacity * 2 + 32);
        if (table->at)
            memcpy(larger, table->at, (table->count + 1) * sizeof *larger);
        table->at = larger;
    }
    path made = ++table->count;
    if (added.parent) {
        added.vague = table->at[added.parent].vague;
        added.next_sibling = table->at[added.parent].first_child;
        table->at[added.parent].first_child = made;
        table->at[added.parent].dependents++;
    }
    if (added.kind == PATH_VARIABLE_ENTRY) {
        added.vague |= table->at[added.name].vague;
        added.next_keyed = table->at[added.name].first_keyed;
        table->at[added.name].first_keyed = made;
        table->at[added.name].dependents++;
    }
    table->at[made] = added;
    return made;
}

path path_step(path_table *table, path parent, path_kind kind, ref name, bool create) {
    uint64_t key = ((uint64_t)parent << 3 | kind) << 32 | name;
    path found = (path)(uintptr_t)map_get(&table->steps, key);
    if (found || !create || (parent && !has_room_under(table, parent)) ||
        (kind == PATH_VARIABLE_ENTRY && !has_room_under(table, name)))
        return found;
    if (table->count == 0)
        map_reserve(table->s, &table->s->scratch, &table->steps, USUAL_PATHS);
    found = add_path(table, (path_info){kind, name, parent});
    *map_place(table->s, &table->s->scratch, &table->steps, key) = (void *)(uintptr_t)found;
    return found;
}
