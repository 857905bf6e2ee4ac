/* Arithmetic on the types of numbers. */
#ifndef PHLAT_CHECK_TYPES_NUMBERS_H
#define PHLAT_CHECK_TYPES_NUMBERS_H

#include "check/syntax/tree.h"
#include "check/types/algebra.h"

/* No program lives to count this far in small steps, and no string or array is this long. A bound
 * at this limit therefore stays there when a small number is added, and is shown as `max`. */
#define COUNTING_LIMIT ((int64_t)1 << 62)

/* Empty if lo > hi. */
typedef struct {
    int64_t lo, hi;
} int_range;

/* The least range around the integers of a type. */
int_range int_range_of(worker *w, ref type);

static inline ref range_type(worker *w, int_range range) {
    return make_int_range(w->s, range.lo, range.hi);
}

/* The ints and floats that PHP turns the scalars and nulls of a type into for arithmetic. */
ref as_number(worker *w, ref type);

/* The result of an arithmetic or bitwise operator on such numbers. It leaves out the float that an
 * overflow gives, unless nothing else can come, and sets `*overflows` instead. */
ref calculate(worker *w, syntax_operator op, ref a, ref b, bool *overflows);

#endif
