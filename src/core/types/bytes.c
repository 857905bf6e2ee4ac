/* What PHP makes of a string's bytes. */
#include "core/types/node.h"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static const char *skip(const char *at, const char *end, bool (*wanted)(char)) {
    while (at < end && wanted(*at))
        at++;
    return at;
}

static const char *skip_sign(const char *at, const char *end) {
    return at < end && (*at == '+' || *at == '-') ? at + 1 : at;
}

bool bytes_are_numeric(const char *bytes, size_t length) {
    const char *end = bytes + length;
    const char *start = skip_sign(skip(bytes, end, is_blank), end);
    const char *at = skip(start, end, is_digit);
    bool has_digits = at > start;
    if (at < end && *at == '.') {
        start = at + 1;
        at = skip(start, end, is_digit);
        has_digits |= at > start;
    }
    if (!has_digits)
        return false;
    if (at < end && (*at == 'e' || *at == 'E')) {
        start = skip_sign(at + 1, end);
        at = skip(start, end, is_digit);
        if (at == start)
            return false;
    }
    return skip(at, end, is_blank) == end;
}

bool bytes_are_decimal(const char *bytes, size_t length, int64_t *value) {
    bool negative = length > 0 && bytes[0] == '-';
    const char *digits = bytes + negative;
    size_t count = length - negative;
    if (count == 0 || count > 19 || skip(digits, digits + count, is_digit) != digits + count)
        return false;
    if (digits[0] == '0' && length > 1)
        return false;
    uint64_t magnitude = 0;
    for (size_t i = 0; i < count; i++)
        magnitude = magnitude * 10 + (uint64_t)(digits[i] - '0');
    if (magnitude > (uint64_t)INT64_MAX + negative)
        return false;
    *value = (int64_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

void bytes_to_lower(char *out, const char *bytes, size_t length) {
    uint64_t word;
    if (length < sizeof word) {
        for (size_t i = 0; i < length; i++)
            out[i] = (char)(bytes[i] | (bytes[i] >= 'A' && bytes[i] <= 'Z' ? 0x20 : 0));
        return;
    }
    for (size_t i = 0; i < length; i += sizeof word) {
        size_t start = length - i < sizeof word ? length - sizeof word : i;
        memcpy(&word, bytes + start, sizeof word);
        word = word_to_lower(word);
        memcpy(out + start, &word, sizeof word);
    }
}

cells bytes_cell(const char *bytes, size_t length) {
    if (length == 0)
        return CELL_STRING_EMPTY;
    if (length == 1 && bytes[0] == '0')
        return CELL_STRING_ZERO;
    uint64_t lower = 0, upper = 0;
    for (size_t i = 0; i < length && !(lower && upper); i += sizeof(uint64_t)) {
        uint64_t word = 0;
        if (length - i >= sizeof word)
            memcpy(&word, bytes + i, sizeof word);
        else
            for (size_t k = i; k < length; k++)
                word = word << 8 | (uint8_t)bytes[k];
        lower |= word_within(word, 'a', 'z');
        upper |= word_within(word, 'A', 'Z');
    }
    unsigned casing = (lower ? 1 : 0) + (upper ? 2 : 0); /* The distance from the caseless cell. */
    return (cells)(bytes_are_numeric(bytes, length) ? CELL_NUMBER_CASELESS : CELL_WORD_CASELESS)
           << casing;
}
