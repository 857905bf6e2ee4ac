/* What C's operators cannot say of the vectors of word_types.h, in AVX2. */
#ifndef PHLAT_SIMD_WORDS_AVX2_H
#define PHLAT_SIMD_WORDS_AVX2_H

#include "simd/lanes_avx2.h"
#include "simd/word_types.h"

LANES_TARGET static inline bool words_any(words values) {
    return !_mm256_testz_si256((__m256i)values, (__m256i)values);
}

LANES_TARGET static inline words words_lane_numbers(void) {
    return (words){0, 1, 2, 3, 4, 5, 6, 7};
}

/* One bit for each lane of a comparison, the first lowest. */
LANES_TARGET static inline uint32_t words_bits(words comparison) {
    return (uint32_t)_mm256_movemask_ps((__m256)comparison);
}

/* It reads no more than `count` words, and gives zeroes for the rest. */
LANES_TARGET static inline words words_load_some(const uint32_t *from, size_t count) {
    return (words)_mm256_maskload_epi32((const int *)from,
                                        (__m256i)(words_lane_numbers() < (uint32_t)count));
}

enum { WORDS_TABLE = 8 };

/* For each lane, the word of `table` that it indexes. */
LANES_TARGET static inline words words_look_up(const uint32_t table[WORDS_TABLE], words indexes) {
    return (words)_mm256_permutevar8x32_epi32(_mm256_loadu_si256((const void *)table),
                                              (__m256i)indexes);
}

/* From and to narrower numbers at any address. */

LANES_TARGET static inline words words_of_bytes(const void *from) {
    return (words)_mm256_cvtepu8_epi32(_mm_loadl_epi64(from));
}

LANES_TARGET static inline words words_of_halves(const void *from) {
    return (words)_mm256_cvtepu16_epi32(_mm_loadu_si128(from));
}

LANES_TARGET static inline __m128i words_halved(words values) {
    return _mm_packus_epi32(_mm256_castsi256_si128((__m256i)values),
                            _mm256_extracti128_si256((__m256i)values, 1));
}

LANES_TARGET static inline void words_store_bytes(void *to, words values) {
    _mm_storel_epi64(to, _mm_packus_epi16(words_halved(values), words_halved(values)));
}

LANES_TARGET static inline void words_store_halves(void *to, words values) {
    _mm_storeu_si128(to, words_halved(values));
}

/* A *quad* is four lanes. Where a vector has only one, `high` is not read. */
LANES_TARGET static inline words words_load_quads(const void *low, const void *high) {
    return (words)_mm256_loadu2_m128i(high, low);
}

/* Each quad of `out[i]` is filled with lane `i` of that quad. */
LANES_TARGET static inline void words_spread(words values, words out[4]) {
    out[0] = (words)_mm256_shuffle_epi32((__m256i)values, 0x00);
    out[1] = (words)_mm256_shuffle_epi32((__m256i)values, 0x55);
    out[2] = (words)_mm256_shuffle_epi32((__m256i)values, 0xAA);
    out[3] = (words)_mm256_shuffle_epi32((__m256i)values, 0xFF);
}

/* The other way: lane `i` of each quad is the sum of that quad of `in[i]`. */
LANES_TARGET static inline words words_sum_quads(const words in[4]) {
    return (words)_mm256_hadd_epi32(_mm256_hadd_epi32((__m256i)in[0], (__m256i)in[1]),
                                    _mm256_hadd_epi32((__m256i)in[2], (__m256i)in[3]));
}

/* Of one record for each lane, four words long, gives the first words, the second, and so on. */
LANES_TARGET static inline void words_load_fields(const void *const *records, words fields[4]) {
    __m256i row[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        row[i] = (__m256i)words_load_quads(records[i], records[i + 4]);
    __m256i front[2] = {_mm256_unpacklo_epi32(row[0], row[1]),
                        _mm256_unpacklo_epi32(row[2], row[3])};
    __m256i back[2] = {_mm256_unpackhi_epi32(row[0], row[1]),
                       _mm256_unpackhi_epi32(row[2], row[3])};
    fields[0] = (words)_mm256_unpacklo_epi64(front[0], front[1]);
    fields[1] = (words)_mm256_unpackhi_epi64(front[0], front[1]);
    fields[2] = (words)_mm256_unpacklo_epi64(back[0], back[1]);
    fields[3] = (words)_mm256_unpackhi_epi64(back[0], back[1]);
}

#endif
