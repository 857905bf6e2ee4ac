/* Printing PHP's number and string literals. */
#include "io/notation/literal.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/base/utf8.h"

/* ---- Strings ---- */

size_t printable_length(const char *bytes, size_t length) {
    unsigned char lead = (unsigned char)bytes[0];
    if (lead < 0x80)
        return lead >= ' ' && lead != 0x7F;
    size_t size = utf8_sequence_length(bytes, length);
    bool control = size == 2 && lead == 0xC2 && (unsigned char)bytes[1] < 0xA0;
    return control ? 0 : size;
}

bool all_printable(const char *bytes, size_t length) {
    for (size_t used = 0, size = 0; used < length; used += size) {
        size = printable_length(bytes + used, length - used);
        if (size == 0)
            return false;
    }
    return true;
}

/* A backslash needs no escape unless a backslash or a quote comes next, so `'App\Foo'` stays. */
static void print_single_quoted(const char *bytes, size_t length, text *out) {
    text_put(out, '\'');
    for (size_t i = 0; i < length; i++) {
        bool before_special = i + 1 == length || bytes[i + 1] == '\\' || bytes[i + 1] == '\'';
        bool after_backslash = i > 0 && bytes[i - 1] == '\\';
        if (bytes[i] == '\'' || (bytes[i] == '\\' && (before_special || after_backslash)))
            text_put(out, '\\');
        text_put(out, bytes[i]);
    }
    text_put(out, '\'');
}

static void print_double_quoted(const char *bytes, size_t length, text *out) {
    static const char SPECIAL[] = "\n\r\t\\$\"";
    static const char LETTERS[] = "nrt\\$\"";
    static const char HEX[] = "0123456789ABCDEF";
    text_put(out, '"');
    for (size_t used = 0; used < length;) {
        unsigned char byte = (unsigned char)bytes[used];
        const char *special = memchr(SPECIAL, byte, sizeof SPECIAL - 1);
        size_t size = printable_length(bytes + used, length - used);
        if (special)
            text_append(out, (char[]){'\\', LETTERS[special - SPECIAL]}, 2);
        else if (size == 0)
            text_append(out, (char[]){'\\', 'x', HEX[byte >> 4], HEX[byte & 15]}, 4);
        else
            text_append(out, bytes + used, size);
        used += size > 0 ? size : 1;
    }
    text_put(out, '"');
}

void notation_print_string(const char *bytes, size_t length, text *out) {
    if (all_printable(bytes, length))
        print_single_quoted(bytes, length, out);
    else
        print_double_quoted(bytes, length, out);
}

/* ---- Numbers ---- */

enum { NUMBER_ROOM = 48 };

void print_integer(int64_t value, text *out) {
    char digits[NUMBER_ROOM];
    char *first = digits + sizeof digits;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        *--first = '-';
    text_append(out, first, (size_t)(digits + sizeof digits - first));
}

/* digits * 10^exponent. It has no point, so the locale cannot touch it. */
typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

static decimal round_to_digits(double value, int count) {
    char printed[NUMBER_ROOM];
    (void)snprintf(printed, sizeof printed, "%.*e", count - 1, value);
    decimal rounded = {0};
    const char *at = printed;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9')
            rounded.digits = rounded.digits * 10 + (uint64_t)(*at - '0');
    rounded.exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
    return rounded;
}

static double decimal_value(decimal number) {
    char printed[NUMBER_ROOM];
    (void)snprintf(printed, sizeof printed, "%" PRIu64 "e%d", number.digits, number.exponent);
    return strtod(printed, NULL);
}

/* A normal double keeps any decimal of DBL_DIG digits, so shorter ones show as final zeroes. */
static decimal shortest_decimal(double value) {
    for (int count = value < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        decimal number = round_to_digits(value, count);
        double read_back = decimal_value(number);
        /* Just above a power of two, the farther neighbour may read back when the nearer fails. */
        if (read_back < value) {
            number.digits++;
            read_back = decimal_value(number);
        }
        if (read_back == value)
            return number;
    }
    return round_to_digits(value, DBL_DECIMAL_DIG);
}

/* Prints `digits` with `point` of them before the point, padded with zeroes as needed. */
static void print_fixed(const char *digits, int count, int point, text *out) {
    int end = count > point ? count : point + 1;
    for (int place = point > 0 ? 0 : point - 1; place < end; place++) {
        if (place == point)
            text_put(out, '.');
        text_put(out, (char)(place >= 0 && place < count ? digits[place] : '0'));
    }
}

void notation_print_float(double value, text *out) {
    enum { LEAST_FIXED_POINT = -3, MOST_FIXED_POINT = 17 };
    if (signbit(value) && !isnan(value))
        text_put(out, '-');
    if (!isfinite(value)) {
        text_add(out, isnan(value) ? "NAN" : "INF");
        return;
    }
    decimal number = shortest_decimal(fabs(value));
    char digits[NUMBER_ROOM];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, number.digits);
    int point = count + number.exponent;
    while (count > 1 && digits[count - 1] == '0')
        count--;
    bool fixed = point >= LEAST_FIXED_POINT && point <= MOST_FIXED_POINT;
    print_fixed(digits, count, fixed ? point : 1, out);
    if (!fixed)
        text_format(out, "E%+d", point - 1);
}
