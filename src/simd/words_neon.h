/* What C's operators cannot say of the vectors of word_types.h, in NEON. words_avx2.h says what
 * each function does. */
#ifndef PHLAT_SIMD_WORDS_NEON_H
#define PHLAT_SIMD_WORDS_NEON_H

#include <string.h>

#include "simd/lanes_neon.h"
#include "simd/word_types.h"

static inline bool words_any(words values) {
    return vmaxvq_u32((uint32x4_t)values) != 0;
}

static inline words words_lane_numbers(void) {
    return (words){0, 1, 2, 3};
}

static inline uint32_t words_bits(words comparison) {
    return vaddvq_u32((uint32x4_t)(comparison & (words){1, 2, 4, 8}));
}

static inline words words_load_some(const uint32_t *from, size_t count) {
    if (count >= VECTOR_LANES)
        return (words)vld1q_u32(from);
    return (words){from[0], count > 1 ? from[1] : 0, count > 2 ? from[2] : 0};
}

enum { WORDS_TABLE = 8 };

static inline words words_look_up(const uint32_t table[WORDS_TABLE], words indexes) {
    uint8x16x2_t bytes = {
        {vreinterpretq_u8_u32(vld1q_u32(table)), vreinterpretq_u8_u32(vld1q_u32(table + 4))}};
    return (words)vqtbl2q_u8(bytes, (uint8x16_t)(indexes * 0x04040404U + 0x03020100U));
}

static inline words words_of_bytes(const void *from) {
    uint32_t bytes = 0;
    memcpy(&bytes, from, sizeof bytes);
    return (words)vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(bytes))));
}

static inline words words_of_halves(const void *from) {
    return (words)vmovl_u16(vreinterpret_u16_u8(vld1_u8(from)));
}

static inline void words_store_bytes(void *to, words values) {
    uint16x4_t halved = vmovn_u32((uint32x4_t)values);
    uint32_t bytes = vget_lane_u32(vreinterpret_u32_u8(vmovn_u16(vcombine_u16(halved, halved))), 0);
    memcpy(to, &bytes, sizeof bytes);
}

static inline void words_store_halves(void *to, words values) {
    vst1_u8(to, vreinterpret_u8_u16(vmovn_u32((uint32x4_t)values)));
}

static inline words words_load_quads(const void *low, const void *high) {
    (void)high;
    return (words)vld1q_u32(low);
}

static inline void words_spread(words values, words out[4]) {
    out[0] = (words)vdupq_laneq_u32((uint32x4_t)values, 0);
    out[1] = (words)vdupq_laneq_u32((uint32x4_t)values, 1);
    out[2] = (words)vdupq_laneq_u32((uint32x4_t)values, 2);
    out[3] = (words)vdupq_laneq_u32((uint32x4_t)values, 3);
}

static inline words words_sum_quads(const words in[4]) {
    return (words)vpaddq_u32(vpaddq_u32((uint32x4_t)in[0], (uint32x4_t)in[1]),
                             vpaddq_u32((uint32x4_t)in[2], (uint32x4_t)in[3]));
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
