/* UTF-8, and the surrogates through which UTF-16 and JSON reach beyond 16 bits. */
#ifndef PHLAT_IO_BASE_UTF8_H
#define PHLAT_IO_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_BOM "\xEF\xBB\xBF"

enum { UTF8_MAX = 4, UNICODE_MAX = 0x10FFFF };

static inline bool is_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDFFF;
}

static inline bool is_high_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDBFF;
}

static inline bool is_low_surrogate(uint32_t unit) {
    return unit >= 0xDC00 && unit <= 0xDFFF;
}

static inline uint32_t join_surrogates(uint32_t high, uint32_t low) {
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/* Writes up to UTF8_MAX bytes, and returns how many. */
size_t utf8_encode(uint32_t character, char *out);

/* The length of the well-formed sequence of two or more bytes that starts here, or 0. */
size_t utf8_sequence_length(const char *bytes, size_t length);

/* Decodes the character that starts here and returns its length, or 0 if it is not well-formed. */
size_t utf8_decode(const char *bytes, size_t length, uint32_t *character);

#endif
