/* What C's operators cannot say of the vectors of word_types.h, in AVX2. */
#ifndef PHLAT_SIMD_WORDS_AVX2_H
#define PHLAT_SIMD_WORDS_AVX2_H

#include "simd/lanes_avx2.h"
#include "simd/word_types.h"

LANES_TARGET static inline bool words_any(words values) {
    return !_mm256_testz_si256((__m256i)values, (__m256i)values);
}

/* Of one record for each lane, four words long, gives the first words, the second, and so on. */
LANES_TARGET static inline void words_load_fields(const void *const *records, words fields[4]) {
    __m256i row[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        row[i] = _mm256_loadu2_m128i(records[i + 4], records[i]);
    __m256i front[2] = {_mm256_unpacklo_epi32(row[0], row[1]), _mm256_unpacklo_epi32(row[2], row[3])};
    __m256i back[2] = {_mm256_unpackhi_epi32(row[0], row[1]), _mm256_unpackhi_epi32(row[2], row[3])};
    fields[0] = (words)_mm256_unpacklo_epi64(front[0], front[1]);
    fields[1] = (words)_mm256_unpackhi_epi64(front[0], front[1]);
    fields[2] = (words)_mm256_unpacklo_epi64(back[0], back[1]);
    fields[3] = (words)_mm256_unpackhi_epi64(back[0], back[1]);
}

#endif
