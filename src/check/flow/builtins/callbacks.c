/* Functions that call what they are given. */
#include "check/flow/builtins/callbacks.h"

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/pcre.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/join.h"

enum { MAX_ENTRIES_MAPPED_APART = 16 };
enum { USE_BOTH = 1, USE_KEY = 2 };

static value given_at(const rule_call *c, uint32_t index) {
    return c->whole->arguments[index].given;
}

static value column_value(const rule_call *c, uint32_t index, ref (*column)(worker *, ref)) {
    value array = given_at(c, index);
    value each = {column(c->w, array.type), column(c->w, array.native), array.flags & V_CONTAGIOUS};
    return each.type == PHLAT_NEVER || each.native == PHLAT_NEVER ? UNKNOWN : each;
}

static value item_value(const rule_call *c, uint32_t index) {
    return column_value(c, index, array_values_of);
}

static value key_value(rule_call *c, uint32_t index) {
    keys_as_values(c, given_at(c, index).type);
    value key = column_value(c, index, array_keys_of);
    return (value){key.type, PHLAT_ARRAY_KEY, key.flags | c->flags};
}

static ref returned_for(rule_call *c, const value *arguments, uint32_t count) {
    return borrowed_type(c, c->whole->invoke(c->whole, given_at(c, 0), arguments, count));
}

/* ---- array_map ---- */

/* Arrays of different lengths are padded with null, which is seldom meant. */
static uint32_t mapped_arguments(rule_call *c, value *out) {
    int64_t longest = 0;
    for (uint32_t i = 1; i < c->count; i++) {
        int64_t most = c->arguments[i] ? array_count_of(c->w, c->arguments[i]).hi : 0;
        longest = most > longest ? most : longest;
    }
    for (uint32_t i = 1; i < c->count; i++) {
        out[i - 1] = item_value(c, i);
        if (c->count > 2 && array_count_of(c->w, given_at(c, i).type).lo < longest)
            out[i - 1] =
                join_values(c->w, out[i - 1], with_flags(certainly(PHLAT_NULL), V_RARE_NULL));
    }
    return c->count - 1;
}

static ref map_one(rule_call *c) {
    const element *array = element_of(c->s, c->arguments[1]);
    value item = item_value(c, 1);
    bool apart = array->head.count <= PART_FIRST_ENTRY + MAX_ENTRIES_MAPPED_APART;
    ref for_all = apart ? 0 : returned_for(c, &item, 1);
    part *parts = copy_parts(c->s, array, 0);
    for (uint32_t i = PART_VALUE; i < array->head.count; i++) {
        value each = {parts[i].type, rests_on_docblock(item) ? item.native : parts[i].type,
                      item.flags};
        if (each.type != PHLAT_NEVER &&
            (parts[i].type = apart ? returned_for(c, &each, 1) : for_all) == PHLAT_NEVER)
            return 0;
    }
    return remake_element(c->s, array->head.self, parts, array->head.count);
}

static ref map_rule(rule_call *c) {
    if (c->count < 2 || !c->arguments[0] || !array_argument(c, 1))
        return 0;
    bool zips = c->arguments[0] == PHLAT_NULL;
    if (!zips && may_be(c->w, c->arguments[0], CELL_NULL) && !is_unknown(c->w, c->arguments[0]))
        return 0;
    if (c->count == 2)
        return zips ? array_argument(c, 1) : for_each_array(c, 1, map_one);
    value items[MAX_RULE_ARGUMENTS];
    ref row[MAX_RULE_ARGUMENTS];
    uint32_t count = mapped_arguments(c, items);
    bool non_empty = false;
    for (uint32_t i = 0; i < count; i++) {
        row[i] = zips ? borrowed_type(c, items[i]) : 0;
        non_empty |= !may_be_empty(c, given_at(c, i + 1).type);
    }
    return make_list_type(c->w, zips ? make_tuple(c->w, row, count) : returned_for(c, items, count),
                          non_empty);
}

/* ---- array_filter and array_find ---- */

/* The values of a type that the callback, which is argument 1, may accept. */
static ref accepted(rule_call *c, ref type) {
    if (is_absent_or_null(c, 1))
        return may_be(c->w, type, CELLS_TRUTHY) ? subtract(c->w, type, PHLAT_FALSY_MIXED)
                                                : PHLAT_NEVER;
    ref passing = c->whole->arguments[1].truthy_first;
    c->rests_on_docblock |= passing != 0;
    /* A test that is not followed has probably taken out what would not fit. */
    bool is_plain =
        kind_of(type) != KIND_UNION && lies_within(c->w, type, CELLS_STRING | CELLS_INT);
    c->flags |= passing || type == PHLAT_NEVER ? 0 : is_plain ? V_COARSE : V_LOOSE;
    return passing ? meet(c->w, type, passing) : type;
}

static bool always_accepted(rule_call *c, ref type) {
    if (is_absent_or_null(c, 1))
        return !may_be(c->w, type, CELLS_FALSY);
    ref failing = c->whole->arguments[1].falsy_first;
    return failing && !overlaps(c->w, type, failing);
}

static ref filter_one(rule_call *c) {
    const element *array = element_of(c->s, c->arguments[0]);
    int_range mode = range_argument(c, 2, 0);
    bool plain = is_absent_or_null(c, 1), by_key = !plain && mode.lo == USE_KEY;
    if (mode.lo != mode.hi)
        return some_entries(c, array->head.self);
    part *parts = copy_parts(c->s, array, 0);
    uint32_t count = PART_FIRST_ENTRY, tested = by_key ? PART_KEY : PART_VALUE;
    parts[tested].type = accepted(c, parts[tested].type);
    bool all_stay = plain && !may_be(c->w, array->parts[PART_VALUE].type, CELLS_FALSY);
    EACH_ENTRY(entry, array) {
        ref kept = accepted(c, by_key ? entry->key : entry->type);
        bool stays = always_accepted(c, by_key ? entry->key : entry->type);
        all_stay &= stays;
        if (kept != PHLAT_NEVER)
            parts[count++] = (part){by_key ? entry->type : kept, entry->key,
                                    stays ? entry->flags : PHLAT_PART_OPTIONAL};
    }
    return all_stay ? array->head.self : make_array_of(c->w, false, false, parts, count);
}

static ref filter_rule(rule_call *c) {
    return for_each_array(c, 0, filter_one);
}

static ref find_rule(rule_call *c) {
    if (!array_argument(c, 0) || is_absent_or_null(c, 1))
        return 0;
    return join(c->w, accepted(c, array_values_of(c->w, c->arguments[0])), PHLAT_NULL);
}

/* ---- Other calls ---- */

static const element *signature_in(const rule_call *c, ref type) {
    bool found = kind_of(type) == PHLAT_KIND_CALLABLE && node_of(c->s, type)->count > 0;
    return found ? element_of(c->s, type) : NULL;
}

/* Only a closure is seen to take its first parameter by value. */
static ref walk_rule(rule_call *c) {
    if (!array_argument(c, 0) || !c->arguments[1] ||
        !lies_within(c->w, c->arguments[0], CELLS_ARRAY))
        return 0;
    const element *callback = signature_in(c, c->arguments[1]);
    bool reads = callback && callback->head.count > PART_FIRST_PARAMETER &&
                 !(callback->parts[PART_FIRST_PARAMETER].flags & PHLAT_PART_BY_REFERENCE);
    c->written = reads ? c->arguments[0] : array_with_values(c->w, c->arguments[0], PHLAT_MIXED);
    return 0;
}

/* What is carried is the initial value, and all that the closure was seen to return so far. */
static uint32_t reduced_arguments(rule_call *c, value *out) {
    value callback = given_at(c, 1);
    const element *closure = signature_in(c, callback.type);
    if (!closure && callback.type != PHLAT_MIXED)
        return 0;
    ref returned = closure ? closure->parts[PART_RETURN].type : PHLAT_NEVER;
    out[0] = (value){join(c->w, given_at(c, 2).type, returned), PHLAT_MIXED,
                     (given_at(c, 2).flags | callback.flags) & V_CONTAGIOUS};
    out[1] = item_value(c, 0);
    return 2;
}

/* Enough for a callee not to take its defaults for granted. */
static ref returned_for_any(rule_call *c) {
    value unknown[] = {UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN};
    c->flags |= V_LOOSE;
    return returned_for(c, unknown, COUNT_OF(unknown));
}

static ref call_rule(rule_call *c) {
    if (c->count == 0 || (c->spread && c->count == 1))
        return 0;
    value arguments[MAX_RULE_ARGUMENTS];
    for (uint32_t i = 1; i < c->count; i++) {
        arguments[i - 1] = given_at(c, i);
        if (c->whole->arguments[i].named || c->spread)
            return returned_for_any(c);
    }
    return returned_for(c, arguments, c->count - 1);
}

static ref call_with_array_rule(rule_call *c) {
    ref_list items;
    if (c->count != 2 || !c->arguments[0])
        return 0;
    if (!tuple_items(c, c->arguments[1], &items))
        return returned_for_any(c);
    value *arguments = SCRATCH(c->s, value, items.count + 1);
    for (uint32_t i = 0; i < items.count; i++)
        arguments[i] = (value){items.at[i], PHLAT_MIXED, given_at(c, 1).flags & V_CONTAGIOUS};
    return returned_for(c, arguments, items.count);
}

const builtin_entry CALLBACK_RULES[] = {
    {"array_map", map_rule},
    {"array_filter", filter_rule, .traits = PASSES_VALUES},
    {"array_find", find_rule, .traits = PASSES_VALUES},
    {"array_walk", walk_rule, .traits = PASSES_VALUES},
    {"array_walk_recursive", walk_rule, .traits = PASSES_VALUES},
    {"call_user_func", call_rule, .traits = TAKES_SPREAD},
    {"forward_static_call", call_rule, .traits = TAKES_SPREAD},
    {"call_user_func_array", call_with_array_rule},
    {"forward_static_call_array", call_with_array_rule},
    {0},
};

uint32_t comparers_of(slice function) {
    static const char *const ENDS[] = {"udiff",          "udiff_assoc",     "diff_ukey",
                                       "diff_uassoc",    "uintersect",      "uintersect_assoc",
                                       "intersect_ukey", "intersect_uassoc"};
    if (!slice_starts(function, "array_"))
        return 0;
    slice end = slice_from(function, strlen("array_"));
    for (size_t i = 0; i < COUNT_OF(ENDS); i++)
        if (slice_is(end, ENDS[i]))
            return 1;
    return slice_is(end, "udiff_uassoc") || slice_is(end, "uintersect_uassoc") ? 2 : 0;
}

/* A comparer may be given the keys or the values of any two of the arrays, or of just one. */
static uint32_t compared_arguments(rule_call *c, slice function, uint32_t position, value *out) {
    uint32_t comparers = comparers_of(function);
    if (c->count <= comparers || position < c->count - comparers)
        return 0;
    bool of_keys = position == c->count - 1 &&
                   (slice_find(function, "_ukey") || slice_find(function, "_uassoc"));
    value any = NOTHING;
    for (uint32_t i = 0; i < c->count - comparers; i++)
        any = join_values(c->w, any,
                          !array_argument(c, i) ? UNKNOWN
                          : of_keys             ? key_value(c, i)
                                                : item_value(c, i));
    out[0] = out[1] = with_flags(any, V_LOOSE);
    return 2;
}

uint32_t callback_arguments(rule_call *c, slice function, uint32_t position, value *out) {
    if (c->spread)
        return 0;
    if (slice_is(function, "array_map") && position == 0)
        return mapped_arguments(c, out);
    if (slice_is(function, "call_user_func") && position == 0) {
        for (uint32_t i = 1; i < c->count; i++)
            out[i - 1] = c->whole->arguments[i].named ? UNKNOWN : given_at(c, i);
        return c->count - 1;
    }
    if (slice_is(function, "preg_replace_callback") && position == 1) {
        ref groups = groups_of_match(c, 5);
        *out = (value){groups, PHLAT_ARRAY, c->flags};
        return groups != 0;
    }
    if (comparers_of(function))
        return compared_arguments(c, function, position, out);
    if (slice_is(function, "array_reduce") && position == 1)
        return reduced_arguments(c, out);
    if (!slice_is(function, "array_walk") || position != 1 || !c->arguments[0] ||
        !lies_within(c->w, c->arguments[0], CELLS_ARRAY))
        return 0;
    out[0] = item_value(c, 0);
    out[1] = key_value(c, 0);
    out[2] = given_at(c, 2);
    return c->count;
}
