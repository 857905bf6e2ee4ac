#include "check/types/numbers.h"

#include "check/types/join.h"
#include "core/runtime/numbers.h"
#include "core/runtime/runtime.h"

enum { SMALL_STEP = 1 << 20 };

static const int_range ALL_INTS = {INT64_MIN, INT64_MAX};

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b) {
    return a > b ? a : b;
}

int_range int_range_of(worker *w, ref type) {
    ref_span members = members_of(w->s, upper_bound(w, type));
    int_range all = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < members.count; i++) {
        const element *is = element_of(w->s, members.at[i]);
        if (kind_of(members.at[i]) == PHLAT_KIND_INT)
            all = (int_range){least(all.lo, is->is.lo), most(all.hi, is->is.hi)};
        else if (is->head.may & CELLS_INT)
            return ALL_INTS;
    }
    return all;
}

static ref number_from_element(worker *w, ref type) {
    phlat_session *s = w->s;
    if (lies_within(w, type, CELLS_INT | CELLS_FLOAT))
        return type;
    if (is_string_literal(s, type)) {
        php_number number = number_in_string(s, type);
        return number.is_integer ? make_int(s, number.integer) : make_float(s, number.real);
    }
    if (lies_within(w, type, CELL_NULL | CELLS_BOOL))
        return runtime_cast(s, type, PHLAT_CAST_INT);
    return lies_within(w, type, CELLS_ARRAY) ? PHLAT_NEVER
                                             : families_type(w, CELLS_INT | CELLS_FLOAT);
}

static ref find_numbers(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, upper_bound(w, type));
    ref *numbers = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        numbers[i] = number_from_element(w, members.at[i]);
    return join_all(w, numbers, members.count);
}

ref as_number(worker *w, ref type) {
    return kind_of(type) == PHLAT_KIND_INT ? type : memoised(w, find_numbers, type, 0);
}

/* ---- Ranges ---- */

static bool is_small(int64_t number) {
    return number > -SMALL_STEP && number < SMALL_STEP;
}

static bool is_counting_limit(int64_t number) {
    return number == COUNTING_LIMIT || number == -COUNTING_LIMIT;
}

/* An open end stays open, so that `int<0, max>` less one is `int<-1, max>`. */
static int64_t add_ends(int64_t a, int64_t b, int64_t open, bool *overflows) {
    int64_t sum;
    if ((is_counting_limit(a) && is_small(b)) || (is_counting_limit(b) && is_small(a)))
        return is_small(a) ? b : a;
    /* Lengths and counts, being of things in memory, are far below the limit even when added. */
    if (is_counting_limit(a) && a == b)
        return a;
    if (__builtin_add_overflow(a, b, &sum)) {
        *overflows = true;
        return a < 0 ? INT64_MIN : INT64_MAX;
    }
    return a == open || b == open ? open : sum;
}

static int_range add_ranges(int_range a, int_range b, bool *overflows) {
    return (int_range){add_ends(a.lo, b.lo, INT64_MIN, overflows),
                       add_ends(a.hi, b.hi, INT64_MAX, overflows)};
}

static int64_t negate_end(int64_t end) {
    if (end == INT64_MIN || end == INT64_MAX)
        return end == INT64_MIN ? INT64_MAX : INT64_MIN;
    return -end;
}

static int64_t multiply_ends(int64_t a, int64_t b, bool *overflows) {
    int64_t product;
    bool negative = (a < 0) != (b < 0), wrapped = __builtin_mul_overflow(a, b, &product);
    *overflows |= wrapped;
    if (wrapped || (product != 0 && (a == INT64_MAX || b == INT64_MAX)))
        return negative ? INT64_MIN : INT64_MAX;
    return product;
}

static int_range multiply_ranges(int_range a, int_range b, bool *overflows) {
    int64_t ends[] = {multiply_ends(a.lo, b.lo, overflows), multiply_ends(a.lo, b.hi, overflows),
                      multiply_ends(a.hi, b.lo, overflows), multiply_ends(a.hi, b.hi, overflows)};
    return (int_range){least(least(ends[0], ends[1]), least(ends[2], ends[3])),
                       most(most(ends[0], ends[1]), most(ends[2], ends[3]))};
}

static int64_t magnitude(int_range range) {
    return most(negate_end(range.lo), range.hi);
}

/* A quotient is no further from zero than what was divided. */
static int_range divide_ranges(int_range a, int_range b) {
    if (b.lo > 0)
        return (int_range){a.lo == INT64_MIN ? a.lo : least(a.lo / b.lo, a.lo / b.hi),
                           a.hi >= COUNTING_LIMIT ? a.hi : most(a.hi / b.lo, a.hi / b.hi)};
    return (int_range){a.lo >= 0 && b.lo == 0 ? 0 : negate_end(magnitude(a)), magnitude(a)};
}

/* A remainder has the sign of what was divided. */
static int_range remainder_range(int_range a, int_range b) {
    int64_t top = magnitude(b) >= COUNTING_LIMIT ? magnitude(b) : most(magnitude(b) - 1, 0);
    return (int_range){a.lo >= 0 ? 0 : most(a.lo, negate_end(top)),
                       a.hi <= 0 ? 0 : least(a.hi, top)};
}

/* The least 2^n - 1 that is at least `number`, which is not negative. */
static int64_t all_ones(int64_t number) {
    return number ? (int64_t)(UINT64_MAX >> __builtin_clzll((uint64_t)number)) : 0;
}

static int_range bitwise_range(syntax_operator op, int_range a, int_range b) {
    bool shift_known = b.lo >= 0 && b.hi < 63;
    switch (op) {
    case OP_BIT_AND:
        if (a.lo < 0 && b.lo < 0)
            return ALL_INTS;
        return (int_range){0, least(a.lo < 0 ? INT64_MAX : a.hi, b.lo < 0 ? INT64_MAX : b.hi)};
    case OP_SHIFT_RIGHT:
        if (!shift_known)
            return (int_range){least(a.lo, 0), most(a.hi, 0)};
        return (int_range){a.lo == INT64_MIN ? a.lo : least(a.lo >> b.lo, a.lo >> b.hi),
                           a.hi >= COUNTING_LIMIT ? a.hi : most(a.hi >> b.lo, a.hi >> b.hi)};
    case OP_SHIFT_LEFT:
        if (!shift_known || a.lo < 0 || a.hi > INT64_MAX >> b.hi)
            return ALL_INTS;
        return (int_range){a.lo << b.lo, a.hi << b.hi};
    default:
        if (a.lo < 0 || b.lo < 0)
            return ALL_INTS;
        return (int_range){op == OP_BIT_OR ? most(a.lo, b.lo) : 0, all_ones(most(a.hi, b.hi))};
    }
}

static ref power_of_ints(worker *w, int_range a, int_range b, bool *overflows) {
    ref whole = a.lo >= 0 ? make_int_range(w->s, a.lo > 0, INT64_MAX) : PHLAT_INT;
    *overflows = true;
    if (b.hi < 0)
        return PHLAT_FLOAT;
    return b.lo < 0 ? make_either(w->s, whole, PHLAT_FLOAT) : whole;
}

static ref calculate_ints(worker *w, syntax_operator op, int_range a, int_range b,
                          bool *overflows) {
    switch (op) {
    case OP_ADD:
        return range_type(w, add_ranges(a, b, overflows));
    case OP_SUBTRACT:
        *overflows |= (b.lo == INT64_MIN && a.hi >= 0) || (b.hi == INT64_MAX && a.lo < -1);
        return range_type(
            w, add_ranges(a, (int_range){negate_end(b.hi), negate_end(b.lo)}, overflows));
    case OP_MULTIPLY:
        return range_type(w, multiply_ranges(a, b, overflows));
    case OP_DIVIDE:
        if (b.lo == 1 && b.hi == 1)
            return range_type(w, a);
        return make_either(w->s, range_type(w, divide_ranges(a, b)), PHLAT_FLOAT);
    case OP_POWER:
        return power_of_ints(w, a, b, overflows);
    case OP_MODULO:
        return range_type(w, remainder_range(a, b));
    default:
        return range_type(w, bitwise_range(op, a, b));
    }
}

ref calculate(worker *w, syntax_operator op, ref a, ref b, bool *overflows) {
    if (a == PHLAT_NEVER || b == PHLAT_NEVER)
        return PHLAT_NEVER;
    bool keeps_floats =
        op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY || op == OP_DIVIDE || op == OP_POWER;
    bool left_float = may_be(w, a, CELLS_FLOAT), right_float = may_be(w, b, CELLS_FLOAT);
    int_range left = left_float && !keeps_floats ? ALL_INTS : int_range_of(w, a);
    int_range right = right_float && !keeps_floats ? ALL_INTS : int_range_of(w, b);
    ref result = left.lo <= left.hi && right.lo <= right.hi
                     ? calculate_ints(w, op, left, right, overflows)
                     : PHLAT_NEVER;
    return keeps_floats && (left_float || right_float) ? join(w, result, PHLAT_FLOAT) : result;
}
