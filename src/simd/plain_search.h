/* The searches in plain C. They define what the vector forms must return. */
#ifndef PHLAT_SIMD_PLAIN_SEARCH_H
#define PHLAT_SIMD_PLAIN_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

enum { STEM_LENGTH = 3, CASE_BIT = 0x20 };

static inline bool is_word_byte(char byte) {
    return (unsigned)((byte | CASE_BIT) - 'a') < 26 || (byte >= '0' && byte <= '9') ||
           byte == '_' || (byte & 0x80);
}

const char *plain_find_bytes(const char *at, const char *end, const char *wanted, size_t length);
const char *plain_find_stems(const char *at, const char *end, const char *stems);
const char *plain_word_end(const char *at, const char *end);

#endif
