/* Functions of numbers. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/fold.h"
#include "check/types/join.h"

static ref number_argument(rule_call *c, uint32_t index) {
    ref given = c->arguments[index];
    if (given && (bound_cells(c->w, given) & ~(CELLS_INT | CELLS_FLOAT)))
        c->flags |= V_LOOSE;
    ref number = given ? as_number(c->w, given) : PHLAT_NEVER;
    return number == PHLAT_NEVER ? 0 : number;
}

static ref operate(rule_call *c, syntax_operator op, ref a, ref b) {
    bool overflows = false;
    ref result = fold_unions(c->w, op, a, b);
    result = result ? result : calculate(c->w, op, a, b, &overflows);
    c->flags |= overflows ? V_OVERFLOWS : 0;
    return result;
}

static ref abs_of_element(rule_call *c, ref number) {
    if (is_float_literal(c->s, number))
        return make_float(c->s, fabs(float_value(element_of(c->s, number))));
    int_range range = int_range_of(c->w, number);
    if (range.lo > range.hi || range.hi == INT64_MIN)
        return PHLAT_FLOAT;
    c->flags |= range.lo == INT64_MIN ? V_OVERFLOWS : 0;
    int64_t below = range.lo == INT64_MIN ? INT64_MAX : -range.lo;
    int64_t least = range.lo > 0 ? range.lo : range.hi < 0 ? -range.hi : 0;
    ref ints = make_int_range(c->s, least, below > range.hi ? below : range.hi);
    return or_if(c, ints, may_be(c->w, number, CELLS_FLOAT), PHLAT_FLOAT);
}

static ref abs_rule(rule_call *c) {
    ref number = number_argument(c, 0), all = PHLAT_NEVER;
    if (!number)
        return 0;
    ref_span members = members_of(c->s, number);
    for (uint32_t i = 0; i < members.count; i++)
        all = join(c->w, all, abs_of_element(c, members.at[i]));
    return all;
}

static ref pow_rule(rule_call *c) {
    ref base = number_argument(c, 0), exponent = number_argument(c, 1);
    if (!base || !exponent)
        return 0;
    for (uint32_t i = 0; i < 2; i++)
        if (bound_cells(c->w, c->arguments[i]) & CELL_OBJECT)
            return is_unknown(c->w, c->arguments[i]) ? PHLAT_MIXED : 0;
    ref result = operate(c, OP_POWER, base, exponent);
    c->flags |= may_be(c->w, result, CELLS_INT) && may_be(c->w, result, CELLS_FLOAT) ? V_LOOSE : 0;
    return result;
}

static ref intdiv_rule(rule_call *c) {
    int_range a = range_argument(c, 0, 0), b = range_argument(c, 1, 1);
    if (a.lo == a.hi && b.lo == b.hi)
        return b.lo == 0 || a.lo == INT64_MIN ? 0 : make_int(c->s, a.lo / b.lo);
    bool overflows = false;
    ref quotient = calculate(c->w, OP_DIVIDE, range_type(c->w, a), range_type(c->w, b), &overflows);
    return keep_families(c->w, quotient, CELLS_INT);
}

/* ---- min and max ---- */

enum { LEAST, GREATEST };

static int64_t extreme_int(const rule_call *c, int64_t a, int64_t b) {
    return (a < b) == (c->variant == LEAST) ? a : b;
}

static ref extreme_of_two(rule_call *c, ref a, ref b) {
    ref both = join(c->w, a, b);
    if (lies_within(c->w, both, CELLS_INT)) {
        int_range x = int_range_of(c->w, a), y = int_range_of(c->w, b);
        return meet(c->w, both,
                    make_int_range(c->s, extreme_int(c, x.lo, y.lo), extreme_int(c, x.hi, y.hi)));
    }
    /* Of two that are equal, or that do not compare, the first is taken. */
    syntax_operator beats = c->variant == LEAST ? OP_LESS : OP_GREATER;
    ref second_wins =
        lies_within(c->w, both, CELLS_INT | CELLS_FLOAT) || lies_within(c->w, both, CELLS_STRING)
            ? fold_unions(c->w, beats, b, a)
            : 0;
    ref first_wins = second_wins ? fold_unions(c->w, beats, a, b) : 0;
    return second_wins == PHLAT_TRUE ? b : first_wins == PHLAT_TRUE ? a : both;
}

static ref extreme_of_all(rule_call *c, const ref *items, uint32_t count) {
    ref best = items[0];
    for (uint32_t i = 1; i < count; i++)
        best = extreme_of_two(c, best, items[i]);
    return best;
}

static ref extreme_in_one(rule_call *c) {
    ref_list items;
    if (tuple_items(c, c->arguments[0], &items) && items.count > 0)
        return extreme_of_all(c, items.at, items.count);
    bool fails = c->version < 80000 && may_be_empty(c, c->arguments[0]);
    c->flags |= fails ? V_RARE_FALSE : 0;
    return or_if(c, array_values_of(c->w, c->arguments[0]), fails, PHLAT_FALSE);
}

static ref extreme_rule(rule_call *c) {
    if (c->count == 0 || !c->arguments[0])
        return 0;
    ref last = c->arguments[c->count - 1];
    if (c->count == 1 && !c->spread) {
        ref best = for_each_array(c, 0, extreme_in_one);
        return best == PHLAT_NEVER ? PHLAT_MIXED : best;
    }
    if (!c->spread)
        return extreme_of_all(c, c->arguments, c->count);
    if (c->count == 1)
        return join(c->w, last, array_values_of(c->w, last));
    ref best = extreme_of_all(c, c->arguments, c->count - 1);
    return join(c->w, join(c->w, best, array_values_of(c->w, best)), extreme_of_two(c, best, last));
}

/* ---- Totals. The variant is the operator. ---- */

static ref total_of_one(rule_call *c) {
    ref array = c->arguments[0], total = make_int(c->s, c->variant == OP_MULTIPLY);
    const element *is = element_of(c->s, array);
    ref items = array_values_of(c->w, array);
    if (bound_cells(c->w, items) & ~(CELLS_INT | CELLS_FLOAT)) {
        c->flags |= V_LOOSE;
        if (bound_cells(c->w, items) & ~(CELLS_SCALAR | CELL_NULL))
            return families_type(c->w, CELLS_INT | CELLS_FLOAT);
    }
    items = as_number(c->w, items);
    /* The order of the terms changes a total of floats. */
    bool exact = is_surely_list(c, array) || !may_be(c->w, items, CELLS_FLOAT);
    if (exact && array_is_sealed(is)) {
        EACH_ENTRY(entry, is) {
            ref next = operate(c, c->variant, total, as_number(c->w, entry->type));
            total = or_if(c, next, entry->flags & PHLAT_PART_OPTIONAL, total);
        }
        return total;
    }
    int_range each = int_range_of(c->w, items);
    int_range ints = {each.lo < 0            ? INT64_MIN
                      : c->variant == OP_ADD ? each.lo
                                             : each.lo > 0,
                      each.hi > 0 || c->variant != OP_ADD ? INT64_MAX : each.hi};
    c->flags |= each.lo <= each.hi ? V_OVERFLOWS : 0;
    ref some = or_if(c, each.lo <= each.hi ? range_type(c->w, ints) : PHLAT_NEVER,
                     may_be(c->w, items, CELLS_FLOAT), PHLAT_FLOAT);
    return or_if(c, some, may_be_empty(c, array), total);
}

static ref total_rule(rule_call *c) {
    return for_each_array(c, 0, total_of_one);
}

/* ---- Random numbers ---- */

enum { ANY_ORDER = 1 };

static ref random_rule(rule_call *c) {
    if (c->count == 0)
        return make_int_range(c->s, 0, INT32_MAX);
    int_range a = range_argument(c, 0, 0), b = range_argument(c, 1, 0);
    if (c->variant == ANY_ORDER)
        return make_int_range(c->s, a.lo < b.lo ? a.lo : b.lo, a.hi > b.hi ? a.hi : b.hi);
    return a.lo <= b.hi ? make_int_range(c->s, a.lo, b.hi) : 0;
}

/* ---- Folding ---- */

enum { FLOOR, CEILING, ROUND, SQUARE_ROOT };

static ref fold_real(rule_call *c) {
    ref given = c->arguments[0];
    if (c->count != 1 || !lies_within(c->w, given, CELLS_INT | CELLS_FLOAT))
        return 0;
    double number = is_int_literal(c->s, given) ? (double)int_value(c->s, given)
                                                : float_value(element_of(c->s, given));
    /* Versions of PHP disagree on rounding what is very near a half. */
    double from_half = fabs(fabs(number - trunc(number)) - 0.5);
    if (c->variant == ROUND && from_half > 0 && from_half < 0.01)
        return 0;
    double result = (double (*[])(double)){floor, ceil, round, sqrt}[c->variant](number);
    return isfinite(result) ? make_float(c->s, result) : 0;
}

static ref fold_to_base(rule_call *c) {
    int64_t number;
    if (c->count != 1 || !known_int(c, 0, 0, &number) || number < 0)
        return 0;
    char digits[64], *start = digits + sizeof digits;
    do
        *--start = "0123456789abcdef"[number % c->variant];
    while ((number /= c->variant) > 0);
    return slice_name(c->s, slice_between(start, digits + sizeof digits));
}

static ref fold_from_base(rule_call *c) {
    slice digits;
    char *end;
    if (!known_string(c, 0, &digits) || digits.length > 15 || !is_word_byte(digits.at[0]))
        return 0;
    int64_t number = strtoimax(digits.at, &end, c->variant);
    return end == slice_end(digits) ? make_int(c->s, number) : 0;
}

static ref number_format_rule(rule_call *c) {
    slice point, thousands;
    bool plain = known_string(c, 3, &thousands) && c->arguments[3] != PHLAT_NULL &&
                 thousands.length == 0 &&
                 (is_absent_or_null(c, 2) || (known_string(c, 2, &point) && slice_is(point, ".")));
    /* INF and NAN give words. */
    if (plain && !lies_within(c->w, c->arguments[0], CELLS_INT) &&
        !is_literal(c->s, c->arguments[0]))
        return spelled_type(c, "numeric-string|'inf'|'-inf'|'nan'");
    return plain ? PHLAT_NUMERIC_STRING : 0;
}

const builtin_entry NUMBER_RULES[] = {
    {"abs", abs_rule, .traits = PASSES_VALUES},
    {"pow", pow_rule, .traits = PASSES_VALUES},
    {"intdiv", intdiv_rule},
    {"min", extreme_rule, NULL, LEAST, PASSES_VALUES | TAKES_SPREAD},
    {"max", extreme_rule, NULL, GREATEST, PASSES_VALUES | TAKES_SPREAD},
    {"array_sum", total_rule, NULL, OP_ADD, PASSES_VALUES},
    {"array_product", total_rule, NULL, OP_MULTIPLY, PASSES_VALUES},
    {"rand", random_rule, NULL, ANY_ORDER},
    {"mt_rand", random_rule},
    {"random_int", random_rule},
    {"random\\randomizer::getint", random_rule},
    {"floor", NULL, fold_real, FLOOR},
    {"ceil", NULL, fold_real, CEILING},
    {"round", NULL, fold_real, ROUND},
    {"sqrt", NULL, fold_real, SQUARE_ROOT},
    {"decbin", NULL, fold_to_base, 2},
    {"decoct", NULL, fold_to_base, 8},
    {"dechex", NULL, fold_to_base, 16},
    {"bindec", NULL, fold_from_base, 2},
    {"octdec", NULL, fold_from_base, 8},
    {"hexdec", NULL, fold_from_base, 16},
    {"number_format", number_format_rule},
    {0},
};
