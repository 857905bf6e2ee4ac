/* Functions that tell what is in an array. */
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/fold.h"
#include "check/types/join.h"

enum { LAST = 1, FALSE_IF_EMPTY = 2 };

static ref count_rule(rule_call *c) {
    ref arrays = array_argument(c, 0);
    if (!arrays ||
        (bound_cells(c->w, c->arguments[0]) & (c->version < 80000 ? ~CELLS_ARRAY : CELL_OBJECT)))
        return make_int_range(c->s, 0, COUNTING_LIMIT);
    bool deep = may_be_on(c, 1) && (bound_cells(c->w, array_values_of(c->w, arrays)) & CELLS_ARRAY);
    ref_span members = members_of(c->s, arrays);
    ref all = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        int_range count = array_count_of(c->w, members.at[i]);
        all = join(c->w, all, make_int_range(c->s, count.lo, deep ? COUNTING_LIMIT : count.hi));
    }
    return all;
}

static ref keys_of_one(rule_call *c) {
    ref array = c->arguments[0];
    doubt_order(c, array);
    ref_list items;
    if (c->arguments[1])
        return make_list_type(c->w, keys_as_values(c, array), false);
    if (!tuple_items(c, array, &items))
        return sized_list(c, keys_as_values(c, array), array_count_of(c->w, array));
    for (uint32_t i = 0; i < items.count; i++)
        items.at[i] = make_int(c->s, i);
    return make_tuple(c->w, items.at, items.count);
}

static ref keys_rule(rule_call *c) {
    return for_each_array(c, 0, keys_of_one);
}

static ref values_of_one(rule_call *c) {
    ref array = c->arguments[0];
    doubt_order(c, array);
    return is_surely_list(c, array)
               ? array
               : sized_list(c, array_values_of(c->w, array), array_count_of(c->w, array));
}

static ref values_rule(rule_call *c) {
    return for_each_array(c, 0, values_of_one);
}

/* Only a list's order is known. */
static ref end_key(rule_call *c, ref array) {
    int_range count = array_count_of(c->w, array);
    if (!is_surely_list(c, array) || count.hi == 0)
        return array_keys_of(c->w, array);
    if (!(c->variant & LAST))
        return PHLAT_INT_ZERO;
    return make_int_range(c->s, count.lo - (count.lo > 0), count.hi - (count.hi < COUNTING_LIMIT));
}

static ref end_key_of_one(rule_call *c) {
    doubt_order(c, c->arguments[0]);
    keys_as_values(c, c->arguments[0]);
    return or_if(c, end_key(c, c->arguments[0]), may_be_empty(c, c->arguments[0]), PHLAT_NULL);
}

static ref end_key_rule(rule_call *c) {
    return for_each_array(c, 0, end_key_of_one);
}

static ref end_value_of_one(rule_call *c) {
    ref array = c->arguments[0];
    doubt_order(c, array);
    ref item = is_surely_list(c, array) ? array_entry(c->w, array, end_key(c, array))
                                        : array_values_of(c->w, array);
    return or_if(c, item, may_be_empty(c, array),
                 c->variant & FALSE_IF_EMPTY ? PHLAT_FALSE : PHLAT_NULL);
}

/* The functions that move an array's pointer take objects too. */
static bool points_into_array(rule_call *c) {
    return array_argument(c, 0) && !(bound_cells(c->w, c->arguments[0]) & CELL_OBJECT);
}

static ref end_value_rule(rule_call *c) {
    return points_into_array(c) ? for_each_array(c, 0, end_value_of_one) : 0;
}

/* The pointer of an array that has entries is nearly always at one of them. */
static ref current_rule(rule_call *c) {
    if (!points_into_array(c))
        return 0;
    ref items = array_values_of(c->w, c->arguments[0]);
    doubt_order(c, c->arguments[0]);
    bool rare = c->variant && !may_be_empty(c, c->arguments[0]) && !may_be(c->w, items, CELL_FALSE);
    c->flags |= rare ? V_RARE_FALSE : 0;
    return join(c->w, items, PHLAT_FALSE);
}

static ref key_rule(rule_call *c) {
    if (!points_into_array(c)) {
        c->flags |= V_LOOSE;
        return join(c->w, PHLAT_ARRAY_KEY, PHLAT_NULL);
    }
    c->flags |= may_be_empty(c, c->arguments[0]) ? 0 : V_RARE_NULL;
    return join(c->w, keys_as_values(c, c->arguments[0]), PHLAT_NULL);
}

static ref random_key_rule(rule_call *c) {
    int_range wanted = range_argument(c, 1, 1);
    if (!array_argument(c, 0) || array_argument(c, 0) == PHLAT_EMPTY_ARRAY)
        return 0;
    ref keys = keys_as_values(c, c->arguments[0]);
    c->flags |= wanted.lo <= 1 && wanted.hi > 1 ? V_LOOSE : 0;
    return or_if(c, wanted.lo <= 1 ? keys : PHLAT_NEVER, wanted.hi > 1,
                 make_list_type(c->w, keys, true));
}

/* ---- Searching ---- */

/* Whether the needle equals an item: true, false or bool. */
static ref matches_needle(rule_call *c, ref item) {
    ref needle = c->arguments[0];
    if (item == PHLAT_NEVER)
        return PHLAT_FALSE;
    if (needle == item && is_single_value(c->s, item) && kind_of(item) != PHLAT_KIND_FLOAT)
        return PHLAT_TRUE;
    if (!may_be_off(c, 2)) {
        /* 0.0 and -0.0 are identical, though their types are disjoint; so may arrays of them be. */
        cells shared = whole_families(may_of(c->w, needle)) & whole_families(may_of(c->w, item));
        return truth_type((shared & (CELLS_FLOAT | CELLS_ARRAY)) ||
                              overlaps(c->w, upper_bound(c->w, needle), upper_bound(c->w, item)),
                          true);
    }
    ref loosely = c->version >= 80000 ? fold_unions(c->w, OP_EQUAL, needle, item) : 0;
    return loosely == PHLAT_FALSE || (loosely && !may_be_on(c, 2)) ? loosely : PHLAT_BOOL;
}

static ref search_one(rule_call *c) {
    ref array = c->arguments[1], found = PHLAT_NEVER;
    const element *is = element_of(c->s, array);
    bool surely = false;
    EACH_ENTRY(entry, is) {
        ref matches = matches_needle(c, entry->type);
        found = or_if(c, found, matches != PHLAT_FALSE, entry->key);
        surely |= matches == PHLAT_TRUE && !(entry->flags & PHLAT_PART_OPTIONAL);
        if (surely && is_surely_list(c, array) && array_is_sealed(is))
            break;
    }
    ref in_rest = matches_needle(c, is->parts[PART_VALUE].type);
    surely |=
        in_rest == PHLAT_TRUE && is->head.count == PART_FIRST_ENTRY && !may_be_empty(c, array);
    if (in_rest != PHLAT_FALSE)
        found = keys_as_values(c, array);
    return or_if(c, found, !surely, PHLAT_FALSE);
}

static ref search_rule(rule_call *c) {
    return c->arguments[0] ? for_each_array(c, 1, search_one) : 0;
}

static ref in_array_rule(rule_call *c) {
    rule_call search = *c;
    ref found = search_rule(&search);
    return found ? truth_type(found != PHLAT_FALSE, may_be(c->w, found, CELL_FALSE)) : 0;
}

static ref key_exists_rule(rule_call *c) {
    if (!c->arguments[0] || !c->arguments[1] || !lies_within(c->w, c->arguments[1], CELLS_ARRAY))
        return 0;
    key_presence presence =
        array_has_key(c->w, c->arguments[1], as_array_key(c->w, c->arguments[0]));
    return truth_type(presence != KEY_ABSENT, presence != KEY_PRESENT);
}

static ref is_list_rule(rule_call *c) {
    ref arrays = array_argument(c, 0);
    return arrays ? truth_type(overlaps(c->w, arrays, PHLAT_LIST), !is_surely_list(c, arrays)) : 0;
}

const builtin_entry ARRAY_READING_RULES[] = {
    {"count", count_rule},
    {"sizeof", count_rule},
    {"array_keys", keys_rule, .traits = PASSES_VALUES},
    {"array_values", values_rule, .traits = PASSES_VALUES},
    {"array_key_first", end_key_rule, .traits = PASSES_VALUES},
    {"array_key_last", end_key_rule, NULL, LAST, PASSES_VALUES},
    {"array_first", end_value_rule, .traits = PASSES_VALUES},
    {"array_last", end_value_rule, NULL, LAST, PASSES_VALUES},
    {"reset", end_value_rule, NULL, FALSE_IF_EMPTY, PASSES_VALUES | ONLY_READS},
    {"end", end_value_rule, NULL, LAST | FALSE_IF_EMPTY, PASSES_VALUES | ONLY_READS},
    {"current", current_rule, NULL, true, PASSES_VALUES},
    {"pos", current_rule, NULL, true, PASSES_VALUES},
    {"next", current_rule, .traits = PASSES_VALUES | ONLY_READS},
    {"prev", current_rule, .traits = PASSES_VALUES | ONLY_READS},
    {"key", key_rule, .traits = PASSES_VALUES},
    {"array_rand", random_key_rule, .traits = PASSES_VALUES},
    {"array_search", search_rule, .traits = PASSES_VALUES},
    {"in_array", in_array_rule},
    {"array_key_exists", key_exists_rule},
    {"key_exists", key_exists_rule},
    {"array_is_list", is_list_rule},
    {0},
};
