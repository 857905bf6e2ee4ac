/* Eight values at a time in AVX2; vector.c says what each function must do. */
#ifndef PHLAT_SIMD_LANES_AVX2_H
#define PHLAT_SIMD_LANES_AVX2_H

#include <immintrin.h>

#include "simd/plain.h"

/* Only functions with this mark may use AVX2, so the rest of the library runs on any x86-64. */
#define LANES_TARGET __attribute__((target("avx2")))

typedef __m256i lanes;

#define LANE_BITS 1
#define ALL_LANES 0xFFU

LANES_TARGET static inline lanes lanes_load(const uint32_t *values) {
    return _mm256_loadu_si256((const __m256i_u *)values);
}

LANES_TARGET static inline lanes lanes_repeat(uint32_t value) {
    return _mm256_set1_epi32((int)value);
}

LANES_TARGET static inline lanes lanes_kinds(lanes handles) {
    return _mm256_srli_epi32(handles, SCAN_KIND_SHIFT);
}

LANES_TARGET static inline uint64_t lanes_equal(lanes a, lanes b) {
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(a, b)));
}

/* AVX2 orders only signed numbers, but has an unsigned maximum. */
LANES_TARGET static inline uint64_t lanes_at_least(lanes a, lanes b) {
    return lanes_equal(_mm256_max_epu32(a, b), a);
}

/* ---- Thirty-two bytes at a time, for vector_search.c ---- */

typedef __m256i octets;

#define OCTET_BITS 1
#define ALL_OCTETS 0xFFFFFFFFU

LANES_TARGET static inline octets octets_load(const char *bytes) {
    return _mm256_loadu_si256((const __m256i_u *)bytes);
}

LANES_TARGET static inline octets octets_repeat(char byte) {
    return _mm256_set1_epi8(byte);
}

LANES_TARGET static inline octets octets_and(octets a, octets b) {
    return _mm256_and_si256(a, b);
}

LANES_TARGET static inline octets octets_or(octets a, octets b) {
    return _mm256_or_si256(a, b);
}

LANES_TARGET static inline octets octets_equal(octets a, octets b) {
    return _mm256_cmpeq_epi8(a, b);
}

LANES_TARGET static inline octets octets_within(octets bytes, char low, char high) {
    octets distance = _mm256_sub_epi8(bytes, octets_repeat(low));
    return octets_equal(_mm256_min_epu8(distance, octets_repeat((char)(high - low))), distance);
}

/* The bytes from 128 up. */
LANES_TARGET static inline octets octets_high(octets bytes) {
    return _mm256_cmpgt_epi8(_mm256_setzero_si256(), bytes);
}

LANES_TARGET static inline uint64_t octets_mask(octets comparison) {
    return (uint32_t)_mm256_movemask_epi8(comparison);
}

#endif
