/* Scans over arrays of 32-bit handles, whose top six bits are a kind. Each has an AVX2 form chosen
 * at run time, a NEON form and a plain C form; short arrays always take the plain one, inline. */
#ifndef PHLAT_SIMD_SCAN_H
#define PHLAT_SIMD_SCAN_H

#include "simd/plain.h"
#include "simd/vector.h"

/* From this length a call of the vector form beats the inline loop; `make bench-scan` shows it. */
enum { SCAN_THRESHOLD = 9 };

#if VECTOR_LANES
_Static_assert(SCAN_THRESHOLD > VECTOR_LANES, "the vector forms need more than one vector");
#define SCAN(name, count, ...)                                                                     \
    ((count) >= SCAN_THRESHOLD && vector_supported() ? vector_##name(__VA_ARGS__)                  \
                                                     : plain_##name(__VA_ARGS__))
#else
#define SCAN(name, count, ...) plain_##name(__VA_ARGS__)
#endif

static inline bool scan_contains(const uint32_t *handles, size_t count, uint32_t wanted) {
    return SCAN(contains, count, handles, count, wanted);
}

/* The first index of `wanted`, or `count` if it is absent. */
static inline size_t scan_position(const uint32_t *handles, size_t count, uint32_t wanted) {
    return SCAN(position, count, handles, count, wanted);
}

static inline bool scan_any_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    return SCAN(any_of_kind, count, handles, count, kind);
}

/* False for an empty array. */
static inline bool scan_all_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    return SCAN(all_of_kind, count, handles, count, kind);
}

static inline size_t scan_count_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    return SCAN(count_of_kind, count, handles, count, kind);
}

/* Whether the values rise strictly, as unsigned numbers. */
static inline bool scan_is_sorted_strict(const uint32_t *values, size_t count) {
    return SCAN(is_sorted_strict, count, values, count);
}

#undef SCAN

#endif
