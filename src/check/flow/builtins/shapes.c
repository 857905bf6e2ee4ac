#include "check/flow/builtins/shapes.h"

#include "check/types/join.h"

enum { MAX_OPTIONAL_ITEMS = 8 };

bool tuple_items(const rule_call *c, ref array, ref_list *items) {
    *items = (ref_list){0};
    if (!is_array_kind(array) || !is_surely_list(c, array))
        return false;
    int_range count = array_count_of(c->w, array);
    if (count.lo != count.hi)
        return false;
    for (int64_t i = 0; i < count.lo; i++)
        ref_list_push(c->s, items, array_entry(c->w, array, make_int(c->s, i)));
    return true;
}

void doubt_order(rule_call *c, ref type) {
    ref array = as_one_array(c->w, type);
    if (!is_surely_list(c, array) && node_of(c->s, array)->count > PART_FIRST_ENTRY + 1)
        c->flags |= V_LOOSE;
}

ref sized_list(const rule_call *c, ref item, int_range count) {
    if (item == PHLAT_NEVER || count.hi <= 0)
        return PHLAT_EMPTY_ARRAY;
    if (count.hi > (count.lo == count.hi ? MAX_MADE_ENTRIES : MAX_OPTIONAL_ITEMS))
        return make_list_type(c->w, item, count.lo > 0);
    part *parts = SCRATCH(c->s, part, PART_FIRST_ENTRY + count.hi);
    parts[PART_KEY] = parts[PART_VALUE] = (part){PHLAT_NEVER};
    for (int64_t i = 0; i < count.hi; i++)
        parts[PART_FIRST_ENTRY + i] =
            (part){item, make_int(c->s, i), i < count.lo ? 0 : PHLAT_PART_OPTIONAL};
    return make_array_of(c->w, true, false, parts, PART_FIRST_ENTRY + (uint32_t)count.hi);
}

ref reordered(const rule_call *c, ref array) {
    const element *is = element_of(c->s, array);
    if (kind_of(array) != PHLAT_KIND_LIST || array_count_of(c->w, array).hi <= 1)
        return array;
    return make_array_of(c->w, false, !may_be_empty(c, array), is->parts, is->head.count);
}

ref some_entries(const rule_call *c, ref array) {
    const element *is = element_of(c->s, array);
    part *parts = copy_parts(c->s, is, 0);
    for (uint32_t i = PART_FIRST_ENTRY; i < is->head.count; i++)
        parts[i].flags = PHLAT_PART_OPTIONAL;
    return make_array_of(c->w, false, false, parts, is->head.count);
}

ref renumbered(rule_call *c, ref array) {
    ref keys = array_keys_of(c->w, array), items = array_values_of(c->w, array);
    cells may = bound_cells(c->w, keys);
    if (!(may & CELLS_STRING))
        return sized_list(c, items, array_count_of(c->w, array));
    if (!(may & CELLS_INT))
        return array;
    /* A template for the keys no longer holds of the integers, though its users count on it. */
    c->flags |= type_has(c->s, keys, HAS_TEMPLATE) ? V_LOOSE : 0;
    return make_map_type(c->w, join(c->w, keys, PHLAT_NON_NEGATIVE_INT), items,
                         !may_be_empty(c, array));
}

ref keys_as_values(rule_call *c, ref type) {
    ref keys = array_keys_of(c->w, type);
    c->flags |= is_any_key(c->w, keys) ? V_LOOSE : 0;
    c->flags |= may_be(c->w, keys, CELL_NUMBER_CASELESS) ? V_WAS_KEY : 0;
    return keys;
}

static part *listed_entry(array_builder *built, ref key) {
    for (part *entry = built->entries + PART_FIRST_ENTRY;
         entry < built->entries + PART_FIRST_ENTRY + built->count; entry++)
        if (entry->key == key)
            return entry;
    return NULL;
}

void builder_add(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    if (key == PHLAT_NEVER || item == PHLAT_NEVER)
        return;
    built->non_empty |= certain;
    part *listed = listed_entry(built, key);
    if (listed) {
        listed->type = certain && built->in_order ? item : join(c->w, listed->type, item);
        listed->flags = certain ? 0 : listed->flags;
    } else if (is_literal(c->s, key) && built->count < MAX_MADE_ENTRIES) {
        built->is_map |= !certain || key != make_int(c->s, built->count);
        built->entries[PART_FIRST_ENTRY + built->count++] =
            (part){item, key, certain ? 0 : PHLAT_PART_OPTIONAL};
    } else {
        built->is_map = true;
        built->keys = built->keys ? join(c->w, built->keys, key) : key;
        built->items = built->items ? join(c->w, built->items, item) : item;
        c->flags |= may_be(c->w, key, CELL_NUMBER_CASELESS) ? V_DECIMAL_KEYS : 0;
    }
}

ref builder_finish(const rule_call *c, array_builder *built) {
    part *parts = built->entries;
    parts[PART_KEY] = (part){built->keys ? built->keys : PHLAT_NEVER};
    parts[PART_VALUE] = (part){built->items ? built->items : PHLAT_NEVER};
    ref rest = make_array_of(c->w, false, false, parts, PART_FIRST_ENTRY);
    uint32_t count = PART_FIRST_ENTRY + built->count;
    for (uint32_t i = PART_FIRST_ENTRY; i < count; i++)
        parts[i].type = join(c->w, parts[i].type, array_entry(c->w, rest, parts[i].key));
    return make_array_of(c->w, built->in_order && !built->is_map, built->non_empty, parts, count);
}

ref build_from(rule_call *c, ref array, entry_adder *add) {
    const element *is = element_of(c->s, array);
    array_builder built = {.in_order = is_surely_list(c, array) && array_is_sealed(is)};
    EACH_ENTRY(entry, is)
    add(c, &built, entry->key, entry->type, !(entry->flags & PHLAT_PART_OPTIONAL));
    if (!array_is_sealed(is)) {
        ref rest =
            make_array_of(c->w, is_surely_list(c, array), false, is->parts, PART_FIRST_ENTRY);
        bool certain = is->head.count == PART_FIRST_ENTRY && !may_be_empty(c, array);
        add(c, &built, array_keys_of(c->w, rest), is->parts[PART_VALUE].type, certain);
    }
    return builder_finish(c, &built);
}
