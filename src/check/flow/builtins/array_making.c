/* Functions that make an array of new keys. */
#include <ctype.h>
#include <math.h>

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/join.h"
#include "check/types/strings.h"

static ref fill_rule(rule_call *c) {
    int_range start = range_argument(c, 0, 0), count = range_argument(c, 1, 0);
    ref item = c->arguments[2];
    if (!item || count.hi < 0)
        return 0;
    count.lo = count.lo < 0 ? 0 : count.lo;
    if (start.lo == 0 && start.hi == 0)
        return sized_list(c, item, count);
    bool small = start.lo > 0 && start.hi < COUNTING_LIMIT && count.hi <= MAX_MADE_ENTRIES;
    if (!small || start.lo != start.hi || count.lo != count.hi) {
        ref keys = make_int_range(c->s, start.lo, small ? start.hi + count.hi - 1 : INT64_MAX);
        return make_map_type(c->w, keys, item, count.lo > 0);
    }
    array_builder built = {0};
    for (int64_t i = 0; i < count.lo; i++)
        builder_add(c, &built, make_int(c->s, start.lo + i), item, true);
    return builder_finish(c, &built);
}

/* These functions make a string of whatever is no integer, unlike `$a[$key]`. */
static ref key_through_string(rule_call *c, ref item) {
    if (!(bound_cells(c->w, item) & ~CELLS_ARRAY_KEY))
        return as_array_key(c->w, item);
    if (is_unknown(c->w, item))
        return PHLAT_ARRAY_KEY;
    ref strings = as_string(c->w, drop_families(c->w, upper_bound(c->w, item), CELLS_INT));
    return as_array_key(c->w, join(c->w, keep_families(c->w, item, CELLS_INT), strings));
}

static void add_filled(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    (void)key;
    builder_add(c, built, key_through_string(c, item), c->arguments[1], certain);
}

static ref fill_keys_of_one(rule_call *c) {
    return build_from(c, c->arguments[0], add_filled);
}

static ref fill_keys_rule(rule_call *c) {
    return c->arguments[1] ? for_each_array(c, 0, fill_keys_of_one) : 0;
}

static void add_combined(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    ref values = c->arguments[1];
    bool paired = is_surely_list(c, c->arguments[0]) && is_surely_list(c, values);
    builder_add(c, built, key_through_string(c, item),
                paired ? array_entry(c->w, values, key) : array_values_of(c->w, values), certain);
}

static ref combine_one(rule_call *c) {
    return build_from(c, c->arguments[0], add_combined);
}

static ref combine_rule(rule_call *c) {
    if (!(c->arguments[1] = array_argument(c, 1)))
        return 0;
    ref combined = for_each_array(c, 0, combine_one);
    if (combined && !may_be_empty(c, c->arguments[1]) && combined != PHLAT_EMPTY_ARRAY)
        combined = subtract(c->w, combined, PHLAT_EMPTY_ARRAY);
    return combined ? or_if(c, combined, c->version < 80000, PHLAT_FALSE) : 0;
}

/* Values that are neither integers nor strings are passed over. */
static void add_under_item(rule_call *c, array_builder *built, ref item, ref stored, bool certain) {
    bool all_fit = !(bound_cells(c->w, item) & ~CELLS_ARRAY_KEY);
    ref fitting = all_fit ? item : keep_families(c->w, upper_bound(c->w, item), CELLS_ARRAY_KEY);
    builder_add(c, built, as_array_key(c->w, fitting), stored, certain && all_fit);
}

static void add_flipped(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    add_under_item(c, built, item, key, certain);
}

static ref flip_one(rule_call *c) {
    keys_as_values(c, c->arguments[0]);
    return build_from(c, c->arguments[0], add_flipped);
}

static ref flip_rule(rule_call *c) {
    return for_each_array(c, 0, flip_one);
}

static void add_counted(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    (void)key;
    ref count = make_int_range(c->s, 1, array_count_of(c->w, c->arguments[0]).hi);
    add_under_item(c, built, item, count, certain);
}

static ref count_values_of_one(rule_call *c) {
    return build_from(c, c->arguments[0], add_counted);
}

static ref count_values_rule(rule_call *c) {
    return for_each_array(c, 0, count_values_of_one);
}

static ref key_in_case(rule_call *c, ref key, bool upper) {
    if (!is_string_literal(c->s, key)) {
        cells may = bound_cells(c->w, key), cased = upper ? CELLS_UPPERCASE : CELLS_LOWERCASE;
        if (is_any_key(c->w, key) || !(may & CELLS_STRING))
            return key;
        ref strings = string_around(c->w, cased & (CELLS_TRUTHY | may));
        return join(c->w, keep_families(c->w, upper_bound(c->w, key), CELLS_INT), strings);
    }
    slice name = name_slice(c->s, key);
    char *changed = SCRATCH(c->s, char, name.length + 1);
    for (size_t i = 0; i < name.length; i++)
        changed[i] = (char)(upper ? toupper : tolower)((unsigned char)name.at[i]);
    return make_string(c->s, changed, name.length);
}

static void add_recased(rule_call *c, array_builder *built, ref key, ref item, bool certain) {
    builder_add(c, built, key_in_case(c, key, may_be_on(c, 1)), item, certain);
}

static ref key_case_of_one(rule_call *c) {
    ref array = c->arguments[0];
    return is_surely_list(c, array) ? array : build_from(c, array, add_recased);
}

static ref key_case_rule(rule_call *c) {
    return may_be_on(c, 1) && may_be_off(c, 1) ? 0 : for_each_array(c, 0, key_case_of_one);
}

/* ---- array_column ---- */

/* What rows have in a column, and whether they all have it. */
static ref column_of(rule_call *c, ref rows, ref name, bool *always) {
    ref key = as_array_key(c->w, name);
    *always =
        !(bound_cells(c->w, rows) & ~CELLS_ARRAY) && array_has_key(c->w, rows, key) == KEY_PRESENT;
    ref objects = keep_families(c->w, upper_bound(c->w, rows), CELL_OBJECT);
    ref in_arrays = array_entry(c->w, rows, key);
    if (objects == PHLAT_NEVER)
        return in_arrays;
    value held =
        is_string_literal(c->s, name) ? c->whole->property(c->whole, objects, name) : UNKNOWN;
    return join(c->w, in_arrays, borrowed_type(c, held));
}

static void add_row(rule_call *c, array_builder *built, ref key, ref row, bool certain) {
    (void)key;
    bool has_item = true, has_index = false;
    ref name = drop_families(c->w, c->arguments[1], CELL_NULL);
    ref item = name == PHLAT_NEVER ? name : column_of(c, row, name, &has_item);
    item = or_if(c, item, may_be(c->w, c->arguments[1], CELL_NULL), row);
    name = c->arguments[2] ? drop_families(c->w, c->arguments[2], CELL_NULL) : PHLAT_NEVER;
    ref index = name == PHLAT_NEVER ? name : column_of(c, row, name, &has_index);
    /* A row without the index is appended, which people who name an index do not expect. */
    bool appended = !has_index || may_be(c->w, c->arguments[2], CELL_NULL);
    c->flags |= appended && index != PHLAT_NEVER ? V_LOOSE : 0;
    builder_add(c, built, or_if(c, as_array_key(c->w, index), appended, PHLAT_INT), item,
                certain && has_item);
}

static ref column_of_one(rule_call *c) {
    ref rows = c->arguments[0], made = build_from(c, rows, add_row);
    if (!is_absent_or_null(c, 2))
        return made;
    ref_list items;
    bool always = tuple_items(c, rows, &items) && is_literal(c->s, c->arguments[1]);
    for (uint32_t i = 0; always && i < items.count && c->arguments[1] != PHLAT_NULL; i++)
        items.at[i] = column_of(c, items.at[i], c->arguments[1], &always);
    if (always)
        return make_tuple(c->w, items.at, items.count);
    return make_list_type(c->w, array_values_of(c->w, made), !may_be_empty(c, made));
}

static ref column_rule(rule_call *c) {
    return c->arguments[1] ? for_each_array(c, 0, column_of_one) : 0;
}

/* ---- range ---- */

static ref counted_range(rule_call *c, int64_t from, int64_t to, int64_t step, bool letters) {
    int64_t span;
    if (__builtin_sub_overflow(to, from, &span) || span == INT64_MIN || step <= 0)
        return 0;
    int64_t steps = (span < 0 ? -span : span) / step;
    if (steps >= MAX_MADE_ENTRIES)
        return 0;
    ref items[MAX_MADE_ENTRIES];
    for (int64_t i = 0; i <= steps; i++) {
        int64_t at = span < 0 ? from - i * step : from + i * step;
        items[i] = letters ? make_string(c->s, &(char){(char)at}, 1) : make_int(c->s, at);
    }
    return make_tuple(c->w, items, (uint32_t)steps + 1);
}

static bool is_one_letter(rule_call *c, uint32_t index, int64_t *letter) {
    slice written;
    bool fits = known_string(c, index, &written) && written.length == 1;
    *letter = fits ? (unsigned char)written.at[0] : 0;
    return isalpha((int)*letter);
}

static ref range_rule(rule_call *c) {
    if (c->count < 2 || !c->arguments[0] || !c->arguments[1])
        return 0;
    cells first = bound_cells(c->w, c->arguments[0]), last = bound_cells(c->w, c->arguments[1]);
    cells steps = c->arguments[2] ? bound_cells(c->w, c->arguments[2]) : CELLS_INT;
    int64_t from, to, step;
    if (known_int(c, 2, 1, &step) && is_one_letter(c, 0, &from) && is_one_letter(c, 1, &to))
        return counted_range(c, from, to, step, true);
    if ((first | last | steps) & ~(CELLS_INT | CELLS_FLOAT)) {
        c->flags |= V_LOOSE;
        return 0;
    }
    /* Before PHP 8.3, a step of NAN gives no entries. */
    bool filled = c->version >= 80300 || !(steps & CELLS_FLOAT) ||
                  !overlaps(c->w, c->arguments[2], make_float(c->s, NAN));
    if (!(first & CELLS_INT) || !(last & CELLS_INT))
        return make_list_type(c->w, PHLAT_FLOAT, filled);
    int_range a = int_range_of(c->w, c->arguments[0]), b = int_range_of(c->w, c->arguments[1]);
    ref items = make_int_range(c->s, a.lo < b.lo ? a.lo : b.lo, a.hi > b.hi ? a.hi : b.hi);
    if ((first | last | steps) & CELLS_FLOAT) {
        c->flags |= V_LOOSE;
        return make_list_type(c->w, join(c->w, items, PHLAT_FLOAT), filled);
    }
    bool counted = a.lo == a.hi && b.lo == b.hi && known_int(c, 2, 1, &step);
    ref listed = counted ? counted_range(c, a.lo, b.lo, step, false) : 0;
    return listed ? listed : make_list_type(c->w, items, true);
}

const builtin_entry ARRAY_MAKING_RULES[] = {
    {"array_fill", fill_rule, .traits = PASSES_VALUES},
    {"array_fill_keys", fill_keys_rule, .traits = PASSES_VALUES},
    {"array_combine", combine_rule, .traits = PASSES_VALUES},
    {"array_flip", flip_rule, .traits = PASSES_VALUES},
    {"array_count_values", count_values_rule, .traits = PASSES_VALUES},
    {"array_change_key_case", key_case_rule, .traits = PASSES_VALUES},
    {"array_column", column_rule, .traits = PASSES_VALUES},
    {"range", range_rule, .traits = PASSES_VALUES},
    {0},
};
