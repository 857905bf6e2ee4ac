/* Making and reading array types; array_writes.c changes them. */
#include "check/types/arrays.h"

#include "check/types/join.h"
#include "core/runtime/runtime.h"

ref make_array_of(worker *w, bool is_list, bool non_empty, const part *parts, uint32_t count) {
    return make_element(w->s, is_list ? PHLAT_KIND_LIST : PHLAT_KIND_ARRAY,
                        (payload){.flags = non_empty ? PHLAT_NON_EMPTY : 0}, parts, count);
}

ref make_list_type(worker *w, ref item, bool non_empty) {
    return make_array_of(w, true, non_empty && item != PHLAT_NEVER,
                         (part[]){{PHLAT_NON_NEGATIVE_INT}, {item}}, PART_FIRST_ENTRY);
}

ref make_map_type(worker *w, ref key, ref item, bool non_empty) {
    return make_array_of(w, false, non_empty && key != PHLAT_NEVER && item != PHLAT_NEVER,
                         (part[]){{key}, {item}}, PART_FIRST_ENTRY);
}

ref make_tuple(worker *w, const ref *items, uint32_t count) {
    part *parts = SCRATCH(w->s, part, PART_FIRST_ENTRY + count);
    parts[PART_KEY] = parts[PART_VALUE] = (part){PHLAT_NEVER};
    for (uint32_t i = 0; i < count; i++)
        parts[PART_FIRST_ENTRY + i] = (part){items[i], make_int(w->s, i)};
    return make_array_of(w, true, false, parts, PART_FIRST_ENTRY + count);
}

static ref array_around(worker *w, ref type) {
    const element *is = element_of(w->s, type);
    bool non_empty = !(is->head.may & CELL_ARRAY_EMPTY);
    if (is_array_kind(type))
        return type;
    if (!may_be(w, type, CELLS_NON_EMPTY_ARRAY))
        return may_be(w, type, CELL_ARRAY_EMPTY) ? PHLAT_EMPTY_ARRAY : PHLAT_NEVER;
    if (kind_of(type) == PHLAT_KIND_ITERABLE)
        return make_map_type(w, meet(w, is->parts[PART_KEY].type, PHLAT_ARRAY_KEY),
                             is->parts[PART_VALUE].type, false);
    ref best = make_map_type(w, PHLAT_ARRAY_KEY, PHLAT_MIXED, non_empty);
    for (uint32_t i = 0; kind_of(type) == PHLAT_KIND_INTERSECTED && i < is->head.count; i++) {
        ref conjunct = as_one_array(w, is->parts[i].type);
        if (conjunct != PHLAT_NEVER && (node_of(w->s, conjunct)->size > node_of(w->s, best)->size ||
                                        refines(w, conjunct, best)))
            best = conjunct;
    }
    return best;
}

static ref find_arrays(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, upper_bound(w, type));
    ref *found = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        found[i] = array_around(w, members.at[i]);
    return make_union(w->s, found, members.count);
}

ref arrays_in(worker *w, ref type) {
    return is_array_kind(type) ? type : memoised(w, find_arrays, type, 0);
}

ref as_one_array(worker *w, ref type) {
    ref_span members = members_of(w->s, arrays_in(w, type));
    ref all = members.at[0];
    for (uint32_t i = 1; i < members.count; i++)
        all = merge_arrays(w, all, members.at[i]);
    return all;
}

ref without_entries(worker *w, ref array) {
    const element *is = element_of(w->s, array);
    if (is->head.count == PART_FIRST_ENTRY)
        return array;
    part rest[] = {{array_keys_of(w, array)}, {array_values_of(w, array)}};
    return make_array_of(w, kind_of(array) == PHLAT_KIND_LIST, !(is->head.may & CELL_ARRAY_EMPTY),
                         rest, PART_FIRST_ENTRY);
}

static ref find_column(worker *w, ref type, uint32_t column) {
    type = arrays_in(w, type);
    ref_span members = members_of(w->s, type);
    ref_list found = {0};
    for (uint32_t i = 0; i < members.count && type != PHLAT_NEVER; i++) {
        const element *array = element_of(w->s, members.at[i]);
        if (!array_is_sealed(array))
            ref_list_push(w->s, &found, array->parts[column].type);
        EACH_ENTRY(entry, array)
        if (entry->type != PHLAT_NEVER)
            ref_list_push(w->s, &found, column == PART_KEY ? entry->key : entry->type);
    }
    return found.count == 1 ? found.at[0] : join_all(w, found.at, found.count);
}

ref array_keys_of(worker *w, ref type) {
    ref keys = memoised(w, find_column, type, PART_KEY);
    if (!may_be(w, arrays_in(w, type), CELL_ARRAY_MAP))
        return meet(w, keys, make_int_range(w->s, 0, COUNTING_LIMIT));
    return lies_within(w, upper_bound(w, keys), CELLS_ARRAY_KEY) ? keys
                                                                 : meet(w, keys, PHLAT_ARRAY_KEY);
}

ref array_values_of(worker *w, ref type) {
    return memoised(w, find_column, type, PART_VALUE);
}

int_range array_count_of(worker *w, ref type) {
    type = arrays_in(w, type);
    ref_span members = members_of(w->s, type);
    int_range all = {COUNTING_LIMIT, 0};
    for (uint32_t i = 0; i < members.count && type != PHLAT_NEVER; i++) {
        const element *array = element_of(w->s, members.at[i]);
        int_range one = {0, array_is_sealed(array) ? 0 : COUNTING_LIMIT};
        EACH_ENTRY(entry, array) {
            one.lo += !(entry->flags & PHLAT_PART_OPTIONAL);
            one.hi += one.hi < COUNTING_LIMIT;
        }
        one.lo += one.lo == 0 && !(array->head.may & CELL_ARRAY_EMPTY);
        all = (int_range){one.lo < all.lo ? one.lo : all.lo, one.hi > all.hi ? one.hi : all.hi};
    }
    return all;
}

static ref key_from_element(worker *w, ref type) {
    phlat_session *s = w->s;
    if (kind_of(type) == PHLAT_KIND_CLASS_STRING)
        return type;
    if (type_has(s, type, IS_DECIMAL))
        return runtime_cast(s, type, PHLAT_CAST_INT);
    if (lies_within(w, upper_bound(w, type), CELLS_ARRAY_KEY))
        return type;
    if (type == PHLAT_NULL)
        return PHLAT_EMPTY_STRING;
    if (lies_within(w, type, CELLS_BOOL | CELLS_FLOAT | CELLS_RESOURCE))
        return runtime_cast(s, type, PHLAT_CAST_INT);
    return may_be(w, type, CELLS_ATOMIC) ? PHLAT_ARRAY_KEY : PHLAT_NEVER;
}

static ref find_key(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, type);
    ref *keys = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        keys[i] = key_from_element(w, members.at[i]);
    ref key = join_all(w, keys, members.count);
    if (key == PHLAT_NEVER && type != PHLAT_NEVER)
        return PHLAT_ARRAY_KEY;
    return literal_string(w->s, key) ? literal_string(w->s, key) : key;
}

ref as_array_key(worker *w, ref type) {
    if (is_int_literal(w->s, type) ||
        (is_string_literal(w->s, type) && !type_has(w->s, type, IS_DECIMAL)))
        return type;
    return memoised(w, find_key, type, 0);
}

/* A string that is not a literal may be digits, which name an integer key. */
static ref keys_named_by(worker *w, ref key) {
    bool digits = may_be(w, key, CELL_STRING_ZERO | CELL_NUMBER_CASELESS) && !is_literal(w->s, key);
    return digits ? make_either(w->s, key, PHLAT_INT) : key;
}

/* Whether the rest of an array may have the key. */
static bool rest_may_have(worker *w, const element *array, ref key) {
    if (array_is_sealed(array))
        return false;
    ref keys = keys_named_by(w, array->parts[PART_KEY].type);
    return overlaps(w, upper_bound(w, keys_named_by(w, key)), upper_bound(w, keys));
}

static ref find_entry_type(worker *w, ref type, ref key) {
    ref_span members = members_of(w->s, type);
    ref_list found = {0};
    bool single = is_literal(w->s, key);
    for (uint32_t i = 0; i < members.count; i++) {
        const element *array = element_of(w->s, members.at[i]);
        const part *listed = single ? find_entry(w->s, array, key) : NULL;
        if (listed)
            ref_list_push(w->s, &found, listed->type);
        else if (rest_may_have(w, array, key))
            ref_list_push(w->s, &found, array->parts[PART_VALUE].type);
        for (uint32_t k = PART_FIRST_ENTRY; !single && k < array->head.count; k++)
            if (overlaps(w, array->parts[k].key, keys_named_by(w, key)))
                ref_list_push(w->s, &found, array->parts[k].type);
    }
    return found.count == 1 ? found.at[0] : join_all(w, found.at, found.count);
}

ref array_entry(worker *w, ref type, ref key) {
    type = arrays_in(w, type);
    return type == PHLAT_NEVER ? type : memoised(w, find_entry_type, type, key);
}

static key_presence presence_in(worker *w, const element *array, ref key) {
    if (!is_literal(w->s, key))
        return array_entry(w, array->head.self, key) == PHLAT_NEVER ? KEY_ABSENT : KEY_UNLISTED;
    const part *listed = find_entry(w->s, array, key);
    bool first = kind_of(array->head.self) == PHLAT_KIND_LIST && key == PHLAT_INT_ZERO &&
                 !(array->head.may & CELL_ARRAY_EMPTY);
    if (first || (listed && !(listed->flags & PHLAT_PART_OPTIONAL)))
        return KEY_PRESENT;
    if (listed && listed->type != PHLAT_NEVER)
        return array_is_sealed(array) ? KEY_OPTIONAL : KEY_UNLISTED;
    return !listed && rest_may_have(w, array, key) ? KEY_UNLISTED : KEY_ABSENT;
}

key_presence array_has_key(worker *w, ref type, ref key) {
    type = arrays_in(w, type);
    if (type == PHLAT_NEVER)
        return KEY_ABSENT;
    ref_span members = members_of(w->s, type);
    uint32_t seen = 0;
    for (uint32_t i = 0; i < members.count; i++)
        seen |= 1U << presence_in(w, element_of(w->s, members.at[i]), key);
    if (seen == 1U << KEY_ABSENT || seen == 1U << KEY_PRESENT)
        return seen == 1U << KEY_ABSENT ? KEY_ABSENT : KEY_PRESENT;
    return seen & (1U << KEY_UNLISTED) ? KEY_UNLISTED : KEY_OPTIONAL;
}
