/* Searches in text, each from `at` up to `end`. Each has an AVX2 form chosen at run time, a NEON
 * form and a plain C form, and none reads outside its range. */
#ifndef PHLAT_SIMD_SEARCH_H
#define PHLAT_SIMD_SEARCH_H

#include "simd/plain_search.h"
#include "simd/vector.h"

enum { VECTOR_BYTES = VECTOR_LANES * 4 };

/* These need VECTOR_BYTES of text, and as many more as they look for. */
const char *vector_find_bytes(const char *at, const char *end, const char *wanted, size_t length);
const char *vector_find_stems(const char *at, const char *end, const char *stems);
const char *vector_word_end(const char *at, const char *end);

/* The first quote, backslash or control character, or with `ascii_only` byte above 0x7F; or `end`.
 * Its plain twin is the rest of json_plain_end(), which most strings never leave. */
const char *vector_string_end(const char *at, const char *end, bool ascii_only);

#if VECTOR_LANES
#define SEARCH(name, least, ...)                                                                   \
    ((size_t)(end - at) >= VECTOR_BYTES + (least) && vector_supported()                            \
         ? vector_##name(at, __VA_ARGS__)                                                          \
         : plain_##name(at, __VA_ARGS__))
#else
#define SEARCH(name, least, ...) plain_##name(at, __VA_ARGS__)
#endif

/* The first place of `length` bytes, which must be at least one; or NULL. */
static inline const char *search_bytes(const char *at, const char *end, const char *wanted,
                                       size_t length) {
    return SEARCH(find_bytes, length, end, wanted, length);
}

/* The first place of any of `stems`, in either case; or NULL. A stem is STEM_LENGTH lower-case
 * letters, and they follow one another up to a NUL. */
static inline const char *search_stems(const char *at, const char *end, const char *stems) {
    return SEARCH(find_stems, STEM_LENGTH, end, stems);
}

/* The first byte that is no letter, digit or `_`, and is below 128; or `end`. */
static inline const char *search_word_end(const char *at, const char *end) {
    return SEARCH(word_end, 0, end);
}

#undef SEARCH

#endif
