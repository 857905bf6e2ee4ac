/* Functions that join arrays, or take a part of one. */
#include "check/flow/builtins/array_combining.h"

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/join.h"

static bool repeats(const rule_call *c, uint32_t index) {
    return c->spread && index == c->count - 1;
}

/* An array around any number of such arrays taken together. */
static ref any_number_of(rule_call *c, ref arrays) {
    ref items = array_values_of(c->w, arrays);
    return is_surely_list(c, arrays)
               ? make_list_type(c->w, items, false)
               : make_map_type(c->w, array_keys_of(c->w, arrays), items, false);
}

/* Keys that nobody has described stay so, and are not told apart into integers and strings. */
static ref with_any_key(rule_call *c, ref type) {
    const element *is = element_of(c->s, as_one_array(c->w, type));
    part *parts = copy_parts(c->s, is, 0);
    parts[PART_KEY].type = PHLAT_ARRAY_KEY;
    return make_array_of(c->w, false, !may_be_empty(c, type), parts, is->head.count);
}

ref merged(rule_call *c, ref into, ref added) {
    if (into == PHLAT_EMPTY_ARRAY && is_surely_list(c, added))
        return added;
    ref keys = array_keys_of(c->w, added), all = array_with_spread(c->w, into, added);
    c->flags |= type_has(c->s, keys, HAS_TEMPLATE) ? V_LOOSE : 0;
    return is_any_key(c->w, keys) ? with_any_key(c, all) : all;
}

static ref merge_rule(rule_call *c) {
    ref all = PHLAT_EMPTY_ARRAY;
    for (uint32_t i = 0; i < c->count; i++) {
        ref added = array_argument(c, i);
        if (!added)
            return 0;
        all = merged(c, all, repeats(c, i) ? any_number_of(c, added) : added);
    }
    return all;
}

static ref replace_rule(rule_call *c) {
    ref all = PHLAT_EMPTY_ARRAY;
    for (uint32_t i = 0; i < c->count; i++) {
        ref added = array_argument(c, i);
        if (!added)
            return 0;
        added = repeats(c, i) ? any_number_of(c, added) : added;
        all = i == 0 ? added : array_union(c->w, added, all);
    }
    return all;
}

/* Arrays under one key are merged in turn, so only values that are no arrays keep their type. */
static ref replace_recursive_rule(rule_call *c) {
    ref all = replace_rule(c);
    if (!all || !(bound_cells(c->w, array_values_of(c->w, all)) & CELLS_ARRAY))
        return all;
    return array_with_values(c->w, all, PHLAT_MIXED);
}

static ref pad_one(rule_call *c) {
    ref array = c->arguments[0], padding = c->arguments[2];
    int_range count = array_count_of(c->w, array), wanted = range_argument(c, 1, 0);
    bool forward = wanted.lo >= 0, backward = wanted.hi <= 0 && wanted.lo > INT64_MIN;
    if (!is_surely_list(c, array)) {
        ref keys = join(c->w, array_keys_of(c->w, array), PHLAT_NON_NEGATIVE_INT);
        return make_map_type(c->w, keys, join(c->w, array_values_of(c->w, array), padding),
                             count.lo > 0 || wanted.lo > 0 || wanted.hi < 0);
    }
    int64_t least = forward ? wanted.lo : backward ? -wanted.hi : 0;
    if (count.lo == count.hi && wanted.lo == wanted.hi) {
        ref added = sized_list(c, padding, (int_range){least - count.lo, least - count.lo});
        return forward ? merged(c, array, added) : merged(c, added, array);
    }
    /* The entries that are sure to be there are listed, so that they can be read without a test. */
    ref item = join(c->w, array_values_of(c->w, array), padding);
    least = least > count.lo ? least : count.lo;
    ref sure = sized_list(c, item, (int_range){least, least});
    return merged(c, sure, make_list_type(c->w, item, false));
}

static ref pad_rule(rule_call *c) {
    return c->arguments[2] ? for_each_array(c, 0, pad_one) : 0;
}

/* ---- Parts ---- */

/* What the functions with a parameter `preserve_keys` give. */
static ref by_key_choice(rule_call *c, uint32_t index, ref preserved, ref counted_anew) {
    return or_if(c, may_be_on(c, index) ? preserved : PHLAT_NEVER, may_be_off(c, index),
                 counted_anew);
}

static ref reverse_one(rule_call *c) {
    ref array = c->arguments[0];
    ref_list items;
    if (!tuple_items(c, array, &items))
        return by_key_choice(c, 1, reordered(c, array), renumbered(c, array));
    ref_list reversed = {0};
    for (uint32_t i = items.count; i-- > 0;)
        ref_list_push(c->s, &reversed, items.at[i]);
    return by_key_choice(c, 1, reordered(c, array), make_tuple(c->w, reversed.at, reversed.count));
}

static ref reverse_rule(rule_call *c) {
    return for_each_array(c, 0, reverse_one);
}

static int64_t clamped(int64_t number, int64_t lo, int64_t hi) {
    return number < lo ? lo : number > hi ? hi : number;
}

bool slice_bounds(const rule_call *c, int64_t length, int64_t *from, int64_t *to) {
    int64_t offset, wanted = length;
    if (!known_int(c, 1, 0, &offset) || !(is_absent_or_null(c, 2) || known_int(c, 2, 0, &wanted)))
        return false;
    *from = clamped(offset < 0 ? length + offset : offset, 0, length);
    *to = wanted < 0 ? clamped(length + wanted, *from, length)
                     : *from + clamped(wanted, 0, length - *from);
    return true;
}

ref slice_of_one(rule_call *c) {
    ref array = c->arguments[0];
    ref_list items;
    int64_t from, to;
    if (tuple_items(c, array, &items) && slice_bounds(c, items.count, &from, &to)) {
        array_builder kept = {.in_order = true};
        for (int64_t i = from; i < to; i++)
            builder_add(c, &kept, make_int(c->s, i), items.at[i], true);
        return by_key_choice(c, 3, builder_finish(c, &kept),
                             from < to ? make_tuple(c->w, items.at + from, (uint32_t)(to - from))
                                       : PHLAT_EMPTY_ARRAY);
    }
    int_range offset = range_argument(c, 1, 0), count = array_count_of(c->w, array);
    bool takes_some = is_absent_or_null(c, 2) || range_argument(c, 2, 0).lo > 0;
    ref some = some_entries(c, array), items_type = array_values_of(c->w, array);
    bool non_empty = takes_some && count.lo > 0 && offset.hi < count.lo;
    some = non_empty ? as_one_array(c->w, subtract(c->w, some, PHLAT_EMPTY_ARRAY)) : some;
    ref as_list = make_list_type(c->w, items_type, non_empty);
    if (!is_surely_list(c, array))
        return by_key_choice(c, 3, some, renumbered(c, some));
    return by_key_choice(c, 3, offset.lo == 0 && offset.hi == 0 ? as_list : some, as_list);
}

static ref slice_rule(rule_call *c) {
    return for_each_array(c, 0, slice_of_one);
}

static ref chunk_one(rule_call *c) {
    ref array = c->arguments[0], items_type = array_values_of(c->w, array);
    ref_list items, chunks = {0};
    int64_t size;
    if (!may_be_on(c, 2) && known_int(c, 1, 0, &size) && size > 0 &&
        tuple_items(c, array, &items)) {
        for (uint32_t i = 0, length = 0; i < items.count; i += length) {
            length = (uint32_t)clamped(size, 1, items.count - i);
            ref_list_push(c->s, &chunks, make_tuple(c->w, items.at + i, length));
        }
        return make_tuple(c->w, chunks.at, chunks.count);
    }
    if (array == PHLAT_EMPTY_ARRAY)
        return array;
    ref chunk =
        by_key_choice(c, 2, make_map_type(c->w, array_keys_of(c->w, array), items_type, true),
                      make_list_type(c->w, items_type, true));
    return make_list_type(c->w, chunk, !may_be_empty(c, array));
}

static ref chunk_rule(rule_call *c) {
    return for_each_array(c, 0, chunk_one);
}

static ref part_of_one(rule_call *c) {
    return some_entries(c, c->arguments[0]);
}

static ref part_rule(rule_call *c) {
    return for_each_array(c, 0, part_of_one);
}

/* The first entry always stays. */
static ref unique_of_one(rule_call *c) {
    ref array = c->arguments[0];
    if (array_count_of(c->w, array).hi <= 1)
        return array;
    ref some = some_entries(c, without_entries(c->w, array));
    return may_be_empty(c, array) ? some : subtract(c->w, some, PHLAT_EMPTY_ARRAY);
}

static ref unique_rule(rule_call *c) {
    return for_each_array(c, 0, unique_of_one);
}

/* ---- By the keys of other arrays. The variant is what they must have for an entry to stay. ----
 */

static void add_if_kept(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    key_presence drops = c->variant == KEY_PRESENT ? KEY_ABSENT : KEY_PRESENT;
    for (uint32_t i = 1; i < c->count; i++) {
        key_presence presence = array_has_key(c->w, c->arguments[i], key);
        if (presence == drops)
            return;
        certain &= (int)presence == c->variant;
    }
    ref wanted = c->count > 1 ? as_one_array(c->w, c->arguments[1]) : PHLAT_ARRAY;
    if (c->variant == KEY_PRESENT && !is_literal(c->s, key) &&
        array_is_sealed(element_of(c->s, wanted))) {
        ref rest = make_map_type(c->w, key, item, false);
        EACH_ENTRY(entry, element_of(c->s, wanted))
        builder_add(c, built, entry->key, array_entry(c->w, rest, entry->key), false);
        return;
    }
    ref narrower = c->variant == KEY_PRESENT ? array_keys_of(c->w, wanted) : key;
    bool narrows = !is_literal(c->s, key) && !type_has(c->s, key, HAS_TEMPLATE) &&
                   refines(c->w, narrower, key);
    builder_add(c, built, narrows ? narrower : key, item, certain);
}

static ref by_keys_of_one(rule_call *c) {
    return build_from(c, c->arguments[0], add_if_kept);
}

static ref by_keys_rule(rule_call *c) {
    for (uint32_t i = 1; i < c->count; i++)
        if (!array_argument(c, i))
            return part_rule(c);
    return c->spread ? part_rule(c) : for_each_array(c, 0, by_keys_of_one);
}

#define KEEPS_PART part_rule, .traits = PASSES_VALUES | TAKES_SPREAD

const builtin_entry ARRAY_COMBINING_RULES[] = {
    {"array_merge", merge_rule, .traits = PASSES_VALUES | TAKES_SPREAD},
    {"array_replace", replace_rule, .traits = PASSES_VALUES | TAKES_SPREAD},
    {"array_replace_recursive", replace_recursive_rule, .traits = PASSES_VALUES | TAKES_SPREAD},
    {"array_pad", pad_rule, .traits = PASSES_VALUES},
    {"array_reverse", reverse_rule, .traits = PASSES_VALUES},
    {"array_slice", slice_rule, .traits = PASSES_VALUES},
    {"array_chunk", chunk_rule, .traits = PASSES_VALUES},
    {"array_unique", unique_rule, .traits = PASSES_VALUES},
    {"array_intersect_key", by_keys_rule, NULL, KEY_PRESENT, PASSES_VALUES | TAKES_SPREAD},
    {"array_diff_key", by_keys_rule, NULL, KEY_ABSENT, PASSES_VALUES | TAKES_SPREAD},
    {"array_diff_assoc", KEEPS_PART},
    {"array_diff_ukey", KEEPS_PART},
    {"array_intersect_assoc", KEEPS_PART},
    {"array_intersect_ukey", KEEPS_PART},
    {0},
};
