/* Functions that change an array in place. */
#include "check/flow/builtins/array_combining.h"
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/join.h"
#include "core/runtime/runtime.h"

enum { FROM_END = 1 };

static ref take_from_one(rule_call *c) {
    ref array = c->arguments[0], taken = array_values_of(c->w, array);
    ref_list items;
    if (tuple_items(c, array, &items) && items.count > 0) {
        c->written = make_tuple(c->w, items.at + !c->variant, items.count - 1);
        return items.at[c->variant == FROM_END ? items.count - 1 : 0];
    }
    if (is_surely_list(c, array)) {
        int_range count = array_count_of(c->w, array);
        c->written = sized_list(c, taken, (int_range){count.lo - 1, count.hi - 1});
        taken = c->variant == FROM_END ? taken : array_entry(c->w, array, PHLAT_INT_ZERO);
    } else {
        doubt_order(c, array);
        ref rest = array_count_of(c->w, array).hi > 1 ? some_entries(c, array) : PHLAT_EMPTY_ARRAY;
        c->written = c->variant == FROM_END ? rest : renumbered(c, rest);
    }
    return or_if(c, taken, may_be_empty(c, array), PHLAT_NULL);
}

static ref take_rule(rule_call *c) {
    return for_each_array(c, 0, take_from_one);
}

/* The list of the arguments after the first. */
static ref added_items(rule_call *c) {
    ref listed = make_tuple(c->w, c->arguments + 1, c->count - 1 - c->spread);
    if (!c->spread)
        return listed;
    return merged(c, listed, make_list_type(c->w, c->arguments[c->count - 1], false));
}

static ref add_rule(rule_call *c) {
    ref array = array_argument(c, 0);
    if (!array || (c->spread && c->count == 1))
        return 0;
    c->written = c->variant == FROM_END ? array_with_spread(c->w, array, added_items(c))
                                        : merged(c, added_items(c), array);
    return range_type(c->w, array_count_of(c->w, c->written));
}

static ref splice_one(rule_call *c) {
    ref array = c->arguments[0], given = c->arguments[3] ? c->arguments[3] : PHLAT_EMPTY_ARRAY;
    ref added = runtime_cast(c->s, upper_bound(c->w, given), PHLAT_CAST_ARRAY);
    if (!is_surely_list(c, added))
        added = sized_list(c, array_values_of(c->w, added), array_count_of(c->w, added));
    ref_list items;
    int64_t from, to;
    if (tuple_items(c, array, &items) && items.count && slice_bounds(c, items.count, &from, &to)) {
        c->written = merged(c, merged(c, make_tuple(c->w, items.at, (uint32_t)from), added),
                            make_tuple(c->w, items.at + to, items.count - (uint32_t)to));
    } else {
        ref kept = renumbered(c, some_entries(c, without_entries(c->w, array)));
        c->written = without_entries(c->w, as_one_array(c->w, merged(c, kept, added)));
    }
    rule_call taking = *c;
    taking.arguments[3] = 0;
    return slice_of_one(&taking);
}

static ref splice_rule(rule_call *c) {
    /* PHP 7 reads a length of null as 0. */
    if (c->version < 80000 && c->arguments[2] == PHLAT_NULL)
        c->arguments[2] = PHLAT_INT_ZERO;
    return for_each_array(c, 0, splice_one);
}

enum { DROPS_KEYS, KEEPS_KEYS, BY_KEY, KEEPS_STRING_KEYS };

static ref sort_one(rule_call *c) {
    ref array = c->arguments[0];
    if (c->variant == DROPS_KEYS)
        c->written = sized_list(c, array_values_of(c->w, array), array_count_of(c->w, array));
    else if (c->variant == KEEPS_STRING_KEYS)
        c->written = renumbered(c, array);
    else
        c->written = c->variant == BY_KEY && !may_be_on(c, 1) ? array : reordered(c, array);
    return c->declared;
}

static ref sort_rule(rule_call *c) {
    return for_each_array(c, 0, sort_one);
}

const builtin_entry ARRAY_CHANGING_RULES[] = {
    {"array_pop", take_rule, NULL, FROM_END, PASSES_VALUES},
    {"array_shift", take_rule, .traits = PASSES_VALUES},
    {"array_push", add_rule, NULL, FROM_END, PASSES_VALUES | TAKES_SPREAD},
    {"array_unshift", add_rule, .traits = PASSES_VALUES | TAKES_SPREAD},
    {"array_splice", splice_rule, .traits = PASSES_VALUES},
    {"sort", sort_rule, NULL, DROPS_KEYS, PASSES_VALUES},
    {"rsort", sort_rule, NULL, DROPS_KEYS, PASSES_VALUES},
    {"usort", sort_rule, NULL, DROPS_KEYS, PASSES_VALUES},
    {"shuffle", sort_rule, NULL, DROPS_KEYS, PASSES_VALUES},
    {"asort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"arsort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"uasort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"uksort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"krsort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"natsort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"natcasesort", sort_rule, NULL, KEEPS_KEYS, PASSES_VALUES},
    {"ksort", sort_rule, NULL, BY_KEY, PASSES_VALUES},
    {"array_multisort", sort_rule, NULL, KEEPS_STRING_KEYS, PASSES_VALUES},
    {0},
};
