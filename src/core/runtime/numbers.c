#include "core/runtime/numbers.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PRECISION = 14 };

static const char DIGITS[] = "0123456789";

static double read_float(phlat_session *s, const char *digits) {
    locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    if (!plain)
        session_fail_memory(s);
    double value = strtod_l(digits, NULL, plain);
    freelocale(plain);
    return value;
}

static size_t sign_length(const char *at) {
    return *at == '-' || *at == '+';
}

php_number number_in_string(phlat_session *s, ref literal) {
    const char *start = string_bytes(s, literal).at;
    start += strspn(start, " \t\n\r\v\f");
    const char *digits = start + sign_length(start);
    size_t whole = strspn(digits, DIGITS);
    const char *after = digits + whole;
    bool has_point = *after == '.' && (whole > 0 || strspn(after + 1, DIGITS) > 0);
    if (whole == 0 && !has_point)
        return (php_number){.is_integer = true};
    bool has_exponent =
        (*after == 'e' || *after == 'E') && strspn(after + 1 + sign_length(after + 1), DIGITS) > 0;
    /* C would go on to read "0x1A" as hexadecimal; PHP stops at the 0. */
    if (*after == 'x' || *after == 'X')
        start = string_bytes(s, make_string(s, start, (size_t)(after - start))).at;

    php_number number = {.real = read_float(s, start)};
    errno = 0;
    number.integer = strtoll(start, NULL, 10);
    number.is_integer = !has_point && !has_exponent && errno == 0;
    return number;
}

/* The significant digits of a finite value, without trailing zeroes; returns the exponent. */
static int significant_digits(double value, char digits[PRECISION + 1]) {
    char scientific[40];
    snprintf(scientific, sizeof scientific, "%.*e", PRECISION - 1, fabs(value));
    const char *exponent = strrchr(scientific, 'e');
    digits[0] = scientific[0];
    memcpy(digits + 1, exponent - (PRECISION - 1), PRECISION - 1);
    int count = PRECISION;
    while (count > 1 && digits[count - 1] == '0')
        count--;
    digits[count] = '\0';
    return (int)strtol(exponent + 1, NULL, 10);
}

ref float_as_string(phlat_session *s, double value) {
    static const char zeroes[] = "00000000000000";
    if (isnan(value))
        return make_name(s, "NAN");
    if (isinf(value))
        return make_name(s, value < 0 ? "-INF" : "INF");
    char digits[PRECISION + 1], out[48];
    int exponent = significant_digits(value, digits), count = (int)strlen(digits);
    const char *sign = signbit(value) ? "-" : "";
    if (exponent < -4 || exponent >= PRECISION)
        snprintf(out, sizeof out, "%s%c.%sE%+d", sign, digits[0], count > 1 ? digits + 1 : "0",
                 exponent);
    else if (exponent < 0)
        snprintf(out, sizeof out, "%s0.%.*s%s", sign, -exponent - 1, zeroes, digits);
    else if (count <= exponent + 1)
        snprintf(out, sizeof out, "%s%s%.*s", sign, digits, exponent + 1 - count, zeroes);
    else
        snprintf(out, sizeof out, "%s%.*s.%s", sign, exponent + 1, digits, digits + exponent + 1);
    return make_name(s, out);
}
