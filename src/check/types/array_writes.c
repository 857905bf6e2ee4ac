/* The types of arrays after they are written to. */
#include "check/types/arrays.h"
#include "check/types/join.h"

typedef ref array_edit(worker *w, const element *array, ref key, ref item);

static ref edit_each(worker *w, ref type, array_edit *edit, ref key, ref item) {
    type = arrays_in(w, type);
    if (type == PHLAT_NEVER || key == PHLAT_NEVER || item == PHLAT_NEVER)
        return type;
    arena_mark mark = arena_save(&w->s->scratch);
    ref_span members = members_of(w->s, type);
    ref *edited = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        ref array = members.at[i];
        if (node_of(w->s, array)->count > MAX_WRITTEN_ENTRIES)
            array = without_entries(w, array);
        edited[i] = edit(w, element_of(w->s, array), key, item);
    }
    type = members.count == 1 ? limit_size(w, edited[0]) : join_all(w, edited, members.count);
    arena_restore(&w->s->scratch, mark);
    return type;
}

static bool is_list(const element *array) {
    return !(array->head.may & CELL_ARRAY_MAP);
}

static bool is_non_empty(const element *array) {
    return !(array->head.may & CELL_ARRAY_EMPTY);
}

/* A list stays one if the key is that of an entry that it has, or the next. */
static bool stays_list(worker *w, const element *array, ref key) {
    int_range keys = int_range_of(w, key);
    return is_list(array) && lies_within(w, key, CELLS_INT) && keys.lo >= 0 &&
           keys.hi <= array_count_of(w, array->head.self).lo;
}

static ref set_listed(worker *w, const element *array, ref key, ref item) {
    part *parts = copy_parts(w->s, array, 1);
    parts[array->head.count] = (part){item, key};
    bool list = stays_list(w, array, key);
    if (list && !array_is_sealed(array) && !find_entry(w->s, array, key)) {
        parts[PART_VALUE].type = join(w, parts[PART_VALUE].type, item);
        return make_array_of(w, true, true, parts, array->head.count);
    }
    return make_array_of(w, list, true, parts, array->head.count + 1);
}

static ref set_somewhere(worker *w, const element *array, ref key, ref item, bool adds) {
    part *parts = copy_parts(w->s, array, 0);
    bool digits = may_be(w, key, CELL_STRING_ZERO | CELL_NUMBER_CASELESS);
    ref unlisted = key;
    for (uint32_t i = PART_FIRST_ENTRY; i < array->head.count; i++) {
        if (overlaps(w, parts[i].key, key) || (digits && kind_of(parts[i].key) == PHLAT_KIND_INT))
            parts[i].type = join(w, parts[i].type, item);
        if (array->head.count <= MAX_WRITTEN_ENTRIES / 4)
            unlisted = subtract(w, unlisted, parts[i].key);
    }
    if (adds ? unlisted != PHLAT_NEVER : !array_is_sealed(array)) {
        parts[PART_KEY].type = adds ? join(w, parts[PART_KEY].type, key) : parts[PART_KEY].type;
        parts[PART_VALUE].type = join(w, parts[PART_VALUE].type, item);
    }
    bool list = adds ? stays_list(w, array, key) : is_list(array);
    return make_array_of(w, list, array->head.self != PHLAT_EMPTY_ARRAY || adds, parts,
                         array->head.count);
}

static ref set_entry(worker *w, const element *array, ref key, ref item) {
    return is_literal(w->s, key) ? set_listed(w, array, key, item)
                                 : set_somewhere(w, array, key, item, true);
}

static ref replace_entry(worker *w, const element *array, ref key, ref item) {
    return is_literal(w->s, key) && find_entry(w->s, array, key)
               ? set_listed(w, array, key, item)
               : set_somewhere(w, array, key, item, false);
}

ref array_with_entry(worker *w, ref type, ref key, ref item) {
    return edit_each(w, type, set_entry, key, item);
}

ref array_with_replaced(worker *w, ref type, ref key, ref item) {
    return edit_each(w, type, replace_entry, key, item);
}

/* The key that an append is sure to use, or -1. After unset() an array remembers a higher key than
 * any that it has, and its type does not; so only a list's next key is known. */
static int64_t next_key(worker *w, const element *array) {
    int_range count = array_count_of(w, array->head.self);
    if (count.lo != count.hi)
        return -1;
    if (is_list(array))
        return count.lo;
    EACH_ENTRY(entry, array)
    if (kind_of(entry->key) == PHLAT_KIND_INT)
        return -1;
    return 0;
}

static ref append_entry(worker *w, const element *array, ref key, ref item) {
    (void)key;
    int64_t next = next_key(w, array);
    if (next >= 0)
        return set_listed(w, array, make_int(w->s, next), item);
    part *parts = copy_parts(w->s, array, 0);
    bool negative = may_be(w, array_keys_of(w, array->head.self), CELL_INT_NEGATIVE);
    for (uint32_t i = PART_FIRST_ENTRY; i < array->head.count; i++)
        if (parts[i].flags && kind_of(parts[i].key) == PHLAT_KIND_INT)
            parts[i].type = join(w, parts[i].type, item);
    parts[PART_KEY].type =
        join(w, parts[PART_KEY].type, negative ? PHLAT_INT : PHLAT_NON_NEGATIVE_INT);
    parts[PART_VALUE].type = join(w, parts[PART_VALUE].type, item);
    return make_array_of(w, is_list(array), true, parts, array->head.count);
}

ref array_with_appended(worker *w, ref type, ref item) {
    return edit_each(w, type, append_entry, PHLAT_INT, item);
}

static ref remove_entry(worker *w, const element *array, ref key, ref item) {
    (void)item;
    if (array_has_key(w, array->head.self, key) == KEY_ABSENT)
        return array->head.self;
    part *parts = copy_parts(w->s, array, 0);
    uint32_t count = PART_FIRST_ENTRY;
    bool single = is_literal(w->s, key);
    EACH_ENTRY(entry, array) {
        if (entry->key == key)
            continue;
        parts[count] = *entry;
        bool digits = kind_of(entry->key) == PHLAT_KIND_INT && may_be(w, key, CELLS_NUMERIC_STRING);
        if (!single && (digits || overlaps(w, entry->key, key)))
            parts[count].flags = PHLAT_PART_OPTIONAL;
        count++;
    }
    /* The removed integer key still counts for the next append, so the array must stay open to it.
     */
    if (array_is_sealed(array) && single && kind_of(key) == PHLAT_KIND_INT)
        parts[count++] = (part){PHLAT_NEVER, key, PHLAT_PART_OPTIONAL};
    return make_array_of(w, false, false, parts, count);
}

ref array_without_key(worker *w, ref type, ref key) {
    return edit_each(w, type, remove_entry, key, PHLAT_MIXED);
}

static ref replace_values(worker *w, const element *array, ref key, ref item) {
    (void)key;
    part *parts = copy_parts(w->s, array, 0);
    for (uint32_t i = PART_VALUE; i < array->head.count; i++)
        parts[i].type = parts[i].type == PHLAT_NEVER ? PHLAT_NEVER : item;
    return remake_element(w->s, array->head.self, parts, array->head.count);
}

ref array_with_values(worker *w, ref type, ref item) {
    return edit_each(w, type, replace_values, PHLAT_INT, item);
}

/* ---- Several entries at once ---- */

static ref maybe(worker *w, ref before, ref after, bool certain) {
    return certain ? after : as_one_array(w, make_either(w->s, before, after));
}

/* The order of a shape's keys is not known, unless it is a list. */
static ref spread_one(worker *w, ref into, const element *added) {
    ref numbered = PHLAT_NEVER;
    EACH_ENTRY(entry, added) {
        bool certain = !(entry->flags & PHLAT_PART_OPTIONAL);
        if (kind_of(entry->key) != PHLAT_KIND_INT)
            into = maybe(w, into, array_with_entry(w, into, entry->key, entry->type), certain);
        else if (is_list(added))
            into = maybe(w, into, array_with_appended(w, into, entry->type), certain);
        else
            numbered = join(w, numbered, entry->type);
    }
    ref keys = array_is_sealed(added) ? PHLAT_NEVER : added->parts[PART_KEY].type;
    ref items = added->parts[PART_VALUE].type, named = keep_families(w, keys, CELLS_STRING);
    if (may_be(w, keys, CELLS_INT))
        numbered = join(w, numbered, items);
    if (named != PHLAT_NEVER)
        into = maybe(w, into, array_with_entry(w, into, named, items), false);
    if (numbered != PHLAT_NEVER) {
        ref once = maybe(w, into, array_with_appended(w, into, numbered), false);
        into = maybe(w, once, array_with_appended(w, once, numbered), false);
    }
    return is_non_empty(added) ? subtract(w, into, PHLAT_EMPTY_ARRAY) : into;
}

ref array_with_spread(worker *w, ref type, ref added) {
    added = arrays_in(w, added);
    if (added == PHLAT_NEVER)
        return type;
    ref_span members = members_of(w->s, added);
    ref all = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        if (node_of(w->s, each)->count > MAX_WRITTEN_ENTRIES)
            each = without_entries(w, each);
        all = join(w, all, spread_one(w, type, element_of(w->s, each)));
    }
    return all;
}

ref array_union(worker *w, ref a, ref b) {
    a = as_one_array(w, a);
    b = as_one_array(w, b);
    if (a == PHLAT_NEVER || b == PHLAT_NEVER)
        return PHLAT_NEVER;
    const element *left = element_of(w->s, a), *right = element_of(w->s, b);
    const element *both = element_of(w->s, merge_arrays(w, a, b));
    part *parts = copy_parts(w->s, both, left->head.count + right->head.count);
    uint32_t count = both->head.count;
    EACH_ENTRY(entry, right)
    if (!entry->flags)
        parts[count++] = (part){join(w, array_entry(w, a, entry->key), entry->type), entry->key};
    EACH_ENTRY(entry, left)
    if (!entry->flags)
        parts[count++] = *entry;
    return limit_size(w, make_array_of(w, is_list(left) && is_list(right),
                                       is_non_empty(left) || is_non_empty(right), parts, count));
}
