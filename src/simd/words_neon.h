/* What C's operators cannot say of the vectors of word_types.h, in NEON. */
#ifndef PHLAT_SIMD_WORDS_NEON_H
#define PHLAT_SIMD_WORDS_NEON_H

#include "simd/lanes_neon.h"
#include "simd/word_types.h"

static inline bool words_any(words values) {
    return vmaxvq_u32((uint32x4_t)values) != 0;
}

static inline void words_load_fields(const void *const *records, words fields[4]) {
    uint32x4x2_t even = vzipq_u32(vld1q_u32(records[0]), vld1q_u32(records[2]));
    uint32x4x2_t odd = vzipq_u32(vld1q_u32(records[1]), vld1q_u32(records[3]));
    for (size_t i = 0; i < 2; i++) {
        fields[2 * i] = (words)vzip1q_u32(even.val[i], odd.val[i]);
        fields[2 * i + 1] = (words)vzip2q_u32(even.val[i], odd.val[i]);
    }
}

#endif
