#include "check/types/fold.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "check/types/join.h"
#include "core/runtime/numbers.h"

enum { LONGEST_FOLDED = 256, MAX_RESULTS = 32 };

static ref boolean(bool holds) {
    return holds ? PHLAT_TRUE : PHLAT_FALSE;
}

static bool is_truthy(const phlat_session *s, ref literal) {
    return !(node_of(s, literal)->may & CELLS_FALSY);
}

static bool is_word(const phlat_session *s, ref literal) {
    return is_string_literal(s, literal) && !(node_of(s, literal)->may & CELLS_NUMERIC_STRING);
}

static php_number number_of(phlat_session *s, ref literal) {
    if (is_string_literal(s, literal)) {
        php_number found = number_in_string(s, literal);
        found.real = found.is_integer ? (double)found.integer : found.real;
        return found;
    }
    if (is_float_literal(s, literal))
        return (php_number){.real = float_value(element_of(s, literal))};
    int64_t whole =
        kind_of(literal) == PHLAT_KIND_INT ? int_value(s, literal) : literal == PHLAT_TRUE;
    return (php_number){true, whole, (double)whole};
}

static ref string_of(phlat_session *s, ref literal) {
    if (is_string_literal(s, literal))
        return literal;
    if (is_float_literal(s, literal))
        return float_as_string(s, float_value(element_of(s, literal)));
    if (!is_truthy(s, literal) && kind_of(literal) != PHLAT_KIND_INT)
        return PHLAT_EMPTY_STRING;
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%" PRId64, number_of(s, literal).integer);
    return make_name(s, digits);
}

static ref fold_concatenation(phlat_session *s, ref a, ref b) {
    slice left = name_slice(s, string_of(s, a)), right = name_slice(s, string_of(s, b));
    char both[LONGEST_FOLDED];
    if (left.length + right.length > sizeof both)
        return 0;
    memcpy(both, left.at, left.length);
    memcpy(both + left.length, right.at, right.length);
    return make_string(s, both, left.length + right.length);
}

/* PHP 8's `<=>`. */
static int compare_loosely(phlat_session *s, ref a, ref b) {
    cells both = node_of(s, a)->may | node_of(s, b)->may;
    bool null_and_string = (both & CELL_NULL) && (both & CELLS_STRING);
    if ((both & (CELL_NULL | CELLS_BOOL)) && !null_and_string)
        return is_truthy(s, a) - is_truthy(s, b);
    if (null_and_string || is_word(s, a) || is_word(s, b)) {
        slice left = name_slice(s, string_of(s, a)), right = name_slice(s, string_of(s, b));
        int order =
            memcmp(left.at, right.at, left.length < right.length ? left.length : right.length);
        return order ? (order > 0) - (order < 0)
                     : (left.length > right.length) - (left.length < right.length);
    }
    php_number left = number_of(s, a), right = number_of(s, b);
    if (left.is_integer && right.is_integer)
        return (left.integer > right.integer) - (left.integer < right.integer);
    return (left.real > right.real) - (left.real < right.real);
}

static ref fold_comparison(phlat_session *s, syntax_operator op, ref a, ref b) {
    php_number left = number_of(s, a), right = number_of(s, b);
    /* PHP has rules of its own for NAN, and for digits that no number holds exactly. */
    bool strings = is_string_literal(s, a) && is_string_literal(s, b);
    if (isnan(left.real) || isnan(right.real) || (strings && fabs(left.real) >= 0x1p53))
        return 0;
    int order = compare_loosely(s, a, b);
    bool identical = a == b || (order == 0 && is_float_literal(s, a) && is_float_literal(s, b));
    switch (op) {
    case OP_IDENTICAL:
    case OP_NOT_IDENTICAL:
        return boolean(identical == (op == OP_IDENTICAL));
    case OP_EQUAL:
    case OP_NOT_EQUAL:
        return boolean((order == 0) == (op == OP_EQUAL));
    case OP_LESS:
    case OP_GREATER_OR_EQUAL:
        return boolean((order < 0) == (op == OP_LESS));
    case OP_GREATER:
    case OP_LESS_OR_EQUAL:
        return boolean((order > 0) == (op == OP_GREATER));
    default:
        return make_int(s, order);
    }
}

static bool int_power(int64_t base, int64_t exponent, int64_t *out) {
    *out = 1;
    for (; exponent > 0 && exponent < 64; exponent--)
        if (__builtin_mul_overflow(*out, base, out))
            return false;
    return exponent == 0;
}

/* Returns false if the result is no integer. */
static bool calculate_exactly(syntax_operator op, int64_t a, int64_t b, int64_t *out) {
    switch (op) {
    case OP_ADD:
        return !__builtin_add_overflow(a, b, out);
    case OP_SUBTRACT:
        return !__builtin_sub_overflow(a, b, out);
    case OP_MULTIPLY:
        return !__builtin_mul_overflow(a, b, out);
    case OP_POWER:
        return int_power(a, b, out);
    default:
        if (b == 0 || (b == -1 && a == INT64_MIN) || a % b != 0)
            return false;
        *out = a / b;
        return true;
    }
}

static ref fold_arithmetic(phlat_session *s, syntax_operator op, php_number a, php_number b) {
    int64_t whole;
    bool integers = a.is_integer && b.is_integer;
    if (integers && calculate_exactly(op, a.integer, b.integer, &whole))
        return make_int(s, whole);
    if (op == OP_POWER) /* Its last digit depends on the C library. */
        return integers && b.integer >= 0 && fabs(a.real) <= 1 ? PHLAT_INT : PHLAT_FLOAT;
    if (op == OP_DIVIDE)
        return b.real == 0 ? 0 : make_float(s, a.real / b.real);
    if (op == OP_MULTIPLY)
        return make_float(s, a.real * b.real);
    return make_float(s, op == OP_ADD ? a.real + b.real : a.real - b.real);
}

static ref fold_integers(phlat_session *s, syntax_operator op, int64_t a, int64_t b) {
    switch (op) {
    case OP_MODULO:
        return b == 0 ? 0 : make_int(s, b == -1 ? 0 : a % b);
    case OP_SHIFT_LEFT:
        return b < 0 ? 0 : make_int(s, b > 63 ? 0 : (int64_t)((uint64_t)a << b));
    case OP_SHIFT_RIGHT:
        return b < 0 ? 0 : make_int(s, a >> (b > 63 ? 63 : b));
    case OP_BIT_AND:
        return make_int(s, a & b);
    default:
        return make_int(s, op == OP_BIT_OR ? a | b : a ^ b);
    }
}

ref fold_binary(phlat_session *s, syntax_operator op, ref a, ref b) {
    a = literal_string(s, a) ? literal_string(s, a) : a;
    b = literal_string(s, b) ? literal_string(s, b) : b;
    if (!is_literal(s, a) || !is_literal(s, b))
        return 0;
    if (op == OP_AND || op == OP_OR)
        return boolean(is_truthy(s, a) == (op == OP_AND) ? is_truthy(s, b) : op == OP_OR);
    if (op == OP_XOR)
        return boolean(is_truthy(s, a) != is_truthy(s, b));
    if (op >= OP_IDENTICAL && op <= OP_COMPARE)
        return fold_comparison(s, op, a, b);
    if (op == OP_CONCAT)
        return fold_concatenation(s, a, b);
    if (is_word(s, a) || is_word(s, b) || op < OP_ADD || op > OP_BIT_XOR)
        return 0;
    php_number left = number_of(s, a), right = number_of(s, b);
    if (op <= OP_DIVIDE || op == OP_POWER)
        return fold_arithmetic(s, op, left, right);
    bool on_bytes = op >= OP_BIT_AND && is_string_literal(s, a) && is_string_literal(s, b);
    return left.is_integer && right.is_integer && !on_bytes
               ? fold_integers(s, op, left.integer, right.integer)
               : 0;
}

uint32_t list_values(phlat_session *s, ref type, ref *out, uint32_t most) {
    ref_span members = members_of(s, type);
    uint32_t count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        const payload *is = &element_of(s, each)->is;
        uint64_t span = kind_of(each) == PHLAT_KIND_INT ? (uint64_t)is->hi - (uint64_t)is->lo
                                                        : each == PHLAT_BOOL;
        if (span >= most - count || (span == 0 && !is_single_value(s, each)))
            return 0;
        for (uint32_t k = 0; k <= span; k++)
            if (each == PHLAT_BOOL)
                out[count++] = boolean(k);
            else
                out[count++] = span ? make_int(s, is->lo + k) : each;
    }
    return count;
}

ref fold_unions(worker *w, syntax_operator op, ref a, ref b) {
    ref left[MAX_RESULTS], right[MAX_RESULTS], results[MAX_RESULTS];
    uint32_t rows = list_values(w->s, a, left, MAX_RESULTS);
    uint32_t columns = rows ? list_values(w->s, b, right, MAX_RESULTS / rows) : 0;
    for (uint32_t i = 0; i < rows * columns; i++)
        if (!(results[i] = fold_binary(w->s, op, left[i / columns], right[i % columns])))
            return 0;
    if (columns == 0)
        return 0;
    return rows * columns == 1 ? results[0] : join_all(w, results, rows * columns);
}
