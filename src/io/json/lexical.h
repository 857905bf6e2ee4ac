/* The smallest pieces of JSON, shared by the parser, the writer and the splitter of logs. */
#ifndef PHLAT_IO_JSON_LEXICAL_H
#define PHLAT_IO_JSON_LEXICAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "simd/search.h"

static inline bool json_is_space(char byte) {
    return (unsigned char)byte <= ' ' &&
           (byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t');
}

/* Eight bytes at once. The high bit of a byte of the result is set where `word` has a quote, a
 * backslash or a control character. Borrows can mark later bytes too, but never an earlier one. */
static inline uint64_t json_special_bytes(uint64_t word) {
    const uint64_t ones = 0x0101010101010101;
    /* The exclusive or turns the quote into 0x20 and keeps control characters below it. */
    uint64_t quote_or_control = (word ^ (ones * 0x02)) - ones * 0x21;
    uint64_t backslash = (word ^ (ones * '\\')) - ones;
    return (quote_or_control | backslash) & ~word & (ones * 0x80);
}

/* The first quote, backslash or control character, or with `ascii_only` byte above 0x7F; or `end`.
 */
static inline const char *json_plain_end(const char *at, const char *end, bool ascii_only) {
    const uint64_t high = ascii_only ? 0x8080808080808080 : 0;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    for (uint64_t word = 0; end - at >= (ptrdiff_t)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        uint64_t marks = json_special_bytes(word) | (word & high);
        if (marks)
            return at + __builtin_ctzll(marks) / 8;
#if VECTOR_LANES
        if (end - at >= VECTOR_BYTES && vector_supported())
            return vector_string_end(at, end, ascii_only);
#endif
    }
#endif
    while (at < end && *at != '"' && *at != '\\' && (unsigned char)*at >= ' ' &&
           !((unsigned char)*at & high))
        at++;
    return at;
}

/* The length of the number that starts here, or 0 if none does. */
size_t json_number_length(const char *at, const char *end);

/* strtod() with a point for a decimal point, whatever the locale. */
double json_to_double(const char *terminated);

#endif
