/* PHP's conversions between one number and one string. None depends on the locale. */
#ifndef PHLAT_CORE_RUNTIME_NUMBERS_H
#define PHLAT_CORE_RUNTIME_NUMBERS_H

#include "core/types/types.h"

typedef struct {
    bool is_integer; /* Written without a point or an exponent, and within 64 bits. */
    int64_t integer;
    double real;
} php_number;

/* The number that a string literal starts with, after any white space; 0 if there is none. */
php_number number_in_string(phlat_session *s, ref literal);

/* Whether the float, without its fraction, is a 64-bit integer. */
static inline bool float_fits_int(double value) {
    return value >= -0x1p63 && value < 0x1p63;
}

/* `(string)$value` under PHP's default `precision`, which is 14. */
ref float_as_string(phlat_session *s, double value);

#endif
