/* Four values at a time in NEON; vector.c says what each function must do. */
#ifndef PHLAT_SIMD_LANES_NEON_H
#define PHLAT_SIMD_LANES_NEON_H

#include <arm_neon.h>

#include "simd/plain.h"

#define LANES_TARGET

typedef uint32x4_t lanes;

#define LANE_BITS 16
#define ALL_LANES UINT64_MAX

/* NEON cannot gather one bit from each lane, but can halve the lanes to fit a 64-bit register. */
static inline uint64_t lanes_mask(lanes comparison) {
    return vget_lane_u64(vreinterpret_u64_u16(vmovn_u32(comparison)), 0);
}

static inline lanes lanes_load(const uint32_t *values) {
    return vld1q_u32(values);
}

static inline lanes lanes_repeat(uint32_t value) {
    return vdupq_n_u32(value);
}

static inline lanes lanes_kinds(lanes handles) {
    return vshrq_n_u32(handles, SCAN_KIND_SHIFT);
}

static inline uint64_t lanes_equal(lanes a, lanes b) {
    return lanes_mask(vceqq_u32(a, b));
}

static inline uint64_t lanes_at_least(lanes a, lanes b) {
    return lanes_mask(vcgeq_u32(a, b));
}

#endif
