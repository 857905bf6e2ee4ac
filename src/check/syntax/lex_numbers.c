#include "check/syntax/lex_numbers.h"

/* An underscore may stand between two digits. */
static const char *skip_digits(const char *at, unsigned base) {
    while (digit_value(*at) < base)
        at += at[1] == '_' && digit_value(at[2]) < base ? 2 : 1;
    return at;
}

static unsigned prefixed_base(const char *at) {
    if (at[0] != '0')
        return 0;
    int letter = at[1] | 0x20;
    unsigned base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
    return base && digit_value(at[2]) < base ? base : 0;
}

integer_scan scan_integer(const char *start) {
    unsigned prefixed = prefixed_base(start);
    const char *at = prefixed ? start + 2 : start;
    integer_scan found = {skip_digits(at, prefixed ? prefixed : 10)};
    found.base = prefixed ? prefixed : *start == '0' ? 8 : 10;
    for (; at < found.end; at++) {
        if (*at == '_')
            continue;
        found.is_bad_octal |= digit_value(*at) >= found.base;
        found.overflows |= __builtin_mul_overflow(found.value, found.base, &found.value) ||
                           __builtin_add_overflow(found.value, digit_value(*at), &found.value) ||
                           found.value > INT64_MAX;
    }
    return found;
}

static const char *skip_fraction_and_exponent(const char *at) {
    if (*at == '.')
        at = skip_digits(at + 1, 10);
    if ((*at | 0x20) != 'e')
        return at;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_digit(*digits) ? skip_digits(digits, 10) : at;
}

const char *lex_number(lexer *lx, const char *start) {
    integer_scan whole = scan_integer(start);
    const char *end = prefixed_base(start) ? whole.end : skip_fraction_and_exponent(whole.end);
    if (end == whole.end && whole.is_bad_octal)
        return emit_fault(lx, FAULT_OCTAL, start, end);
    return emit_token(lx, end > whole.end || whole.overflows ? T_FLOAT : T_INT, start, end);
}
