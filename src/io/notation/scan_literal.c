/* Reading PHP's number and string literals. */
#include <stdio.h>
#include <stdlib.h>

#include "io/base/utf8.h"
#include "io/notation/scanner.h"

enum { NOT_A_DIGIT = 99, EXPONENT_CEILING = 1000000000 };

static unsigned digit_value(char byte) {
    if (is_digit(byte))
        return (unsigned)(byte - '0');
    char lower = ascii_lower(byte);
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a') + 10 : NOT_A_DIGIT;
}

/* ---- Numbers. Places count from the start of the token. ---- */

static size_t sign_length(const scanner *in, size_t place) {
    return scanner_peek(in, place) == '-' || scanner_peek(in, place) == '+';
}

bool scanner_sees_number(const scanner *in) {
    size_t place = sign_length(in, 0);
    return is_digit(scanner_peek(in, place + (scanner_peek(in, place) == '.')));
}

/* A `_` may stand between two digits. */
static size_t skip_digits(const scanner *in, size_t place, unsigned base) {
    while (digit_value(scanner_peek(in, place)) < base) {
        place++;
        if (scanner_peek(in, place) == '_' && digit_value(scanner_peek(in, place + 1)) < base)
            place++;
    }
    return place;
}

static ref read_integer(scanner *in, size_t from, size_t to, unsigned base) {
    token whole = {in->at, to};
    bool negative = in->at[0] == '-';
    uint64_t limit = (uint64_t)INT64_MAX + negative;
    uint64_t value = 0;
    for (size_t place = from; place < to; place++) {
        if (in->at[place] == '_')
            continue;
        unsigned digit = digit_value(in->at[place]);
        if (digit >= base)
            scanner_reject(in, "", whole, " is not an octal number");
        if (__builtin_mul_overflow(value, base, &value) ||
            __builtin_add_overflow(value, digit, &value) || value > limit)
            scanner_reject(in, "the integer ", whole, " does not fit in 64 bits");
    }
    scanner_advance(in, to);
    return make_int(in->s, (int64_t)(negative ? 0 - value : value));
}

static long long read_exponent(const scanner *in, size_t from, size_t to) {
    long long exponent = 0;
    for (size_t place = from; place < to && exponent < EXPONENT_CEILING; place++)
        if (is_digit(in->at[place]))
            exponent = exponent * 10 + (in->at[place] - '0');
    return from < to && in->at[from] == '-' ? -exponent : exponent;
}

/* strtod() gets digits and an exponent but no point, which it would read by the locale. */
static ref read_float(scanner *in, size_t point, size_t mantissa_end, size_t end) {
    enum { EXPONENT_ROOM = 24 };
    char *plain = scratch_alloc(in->s, mantissa_end + EXPONENT_ROOM);
    char *next = plain;
    long long exponent = read_exponent(in, mantissa_end + 1, end);
    for (size_t place = 0; place < mantissa_end; place++) {
        if (in->at[place] == '.' || in->at[place] == '_')
            continue;
        *next++ = in->at[place];
        exponent -= place > point;
    }
    (void)snprintf(next, EXPONENT_ROOM, "e%lld", exponent);
    scanner_advance(in, end);
    return make_float(in->s, strtod(plain, NULL));
}

static unsigned prefixed_base(const scanner *in, size_t place) {
    if (scanner_peek(in, place) != '0')
        return 0;
    char letter = ascii_lower(scanner_peek(in, place + 1));
    unsigned base = 0;
    if (letter == 'x')
        base = 16;
    else if (letter == 'o')
        base = 8;
    else if (letter == 'b')
        base = 2;
    return digit_value(scanner_peek(in, place + 2)) < base ? base : 0;
}

ref scanner_number(scanner *in) {
    size_t first = sign_length(in, 0);
    unsigned base = prefixed_base(in, first);
    if (base != 0)
        return read_integer(in, first + 2, skip_digits(in, first + 2, base), base);

    size_t point = skip_digits(in, first, 10);
    size_t mantissa_end = point;
    /* In `7...` the dots mark a variadic parameter. */
    if (scanner_peek(in, point) == '.' && scanner_peek(in, point + 1) != '.')
        mantissa_end = skip_digits(in, point + 1, 10);
    size_t end = mantissa_end;
    if (ascii_lower(scanner_peek(in, end)) == 'e') {
        size_t digits = end + 1 + sign_length(in, end + 1);
        if (is_digit(scanner_peek(in, digits)))
            end = skip_digits(in, digits, 10);
    }
    if (end > point)
        return read_float(in, point, mantissa_end, end);
    return read_integer(in, first, end, in->at[first] == '0' ? 8 : 10);
}

/* ---- Strings. No escape is shorter than the bytes that it stands for. ---- */

typedef struct {
    const char *at, *end;
    char *out;
} decoder;

static uint32_t take_digits(decoder *d, unsigned base, size_t most) {
    uint32_t value = 0;
    for (; most > 0 && d->at < d->end && digit_value(*d->at) < base; most--)
        if (value <= UNICODE_MAX)
            value = value * base + digit_value(*d->at++);
    return value;
}

static void decode_code_point(const scanner *in, decoder *d) {
    enum { MOST_DIGITS = 16 };
    const char *escape = d->at - 1;
    d->at += 2;
    const char *digits = d->at;
    uint32_t code = take_digits(d, 16, MOST_DIGITS);
    if (d->at == digits || code > UNICODE_MAX || *d->at != '}')
        scanner_reject(in, "", (token){escape, (size_t)(d->at - escape)},
                       " does not start a code point such as \\u{20AC}");
    d->at++;
    d->out += utf8_encode(code, d->out);
}

/* `d` stands after a backslash in double quotes. An unknown escape keeps its backslash. */
static void decode_escape(const scanner *in, decoder *d) {
    static const char LETTERS[] = "nrtvef\\$\"";
    static const char MEANINGS[] = "\n\r\t\v\033\f\\$\"";
    const char *letter = memchr(LETTERS, *d->at, sizeof LETTERS - 1);
    if (letter) {
        *d->out++ = MEANINGS[letter - LETTERS];
        d->at++;
    } else if (digit_value(*d->at) < 8) {
        *d->out++ = (char)take_digits(d, 8, 3);
    } else if (*d->at == 'x' && digit_value(d->at[1]) < 16) {
        d->at++;
        *d->out++ = (char)take_digits(d, 16, 2);
    } else if (*d->at == 'u' && d->at[1] == '{') {
        decode_code_point(in, d);
    } else {
        *d->out++ = '\\';
    }
}

static ref decode_string(const scanner *in, const char *from, const char *closer) {
    char *bytes = scratch_alloc(in->s, (size_t)(closer - from));
    decoder d = {from, closer, bytes};
    while (d.at < d.end) {
        char byte = *d.at++;
        if (byte == '\\' && *closer == '"')
            decode_escape(in, &d);
        else if (byte == '\\' && (*d.at == '\\' || *d.at == '\''))
            *d.out++ = *d.at++;
        else
            *d.out++ = byte;
    }
    return make_string(in->s, bytes, (size_t)(d.out - bytes));
}

ref scanner_string(scanner *in) {
    const char *from = in->at + 1;
    const char *closer = closing_quote(in->at, in->end);
    if (!closer)
        session_fail_at(in->s, PHLAT_ERR_SYNTAX, (size_t)(in->at - in->start),
                        "the string that starts here has no closing quote");
    size_t length = (size_t)(closer - from);
    ref literal = memchr(from, '\\', length) ? decode_string(in, from, closer)
                                             : make_string(in->s, from, length);
    scanner_advance(in, (size_t)(closer + 1 - in->at));
    return literal;
}
