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

/* ---- Sixteen bytes at a time, for vector_search.c ---- */

typedef uint8x16_t octets;

#define OCTET_BITS 4
#define ALL_OCTETS UINT64_C(0x1111111111111111)

static inline octets octets_load(const char *bytes) {
    return vld1q_u8((const uint8_t *)bytes);
}

static inline octets octets_repeat(char byte) {
    return vdupq_n_u8((uint8_t)byte);
}

static inline octets octets_and(octets a, octets b) {
    return vandq_u8(a, b);
}

static inline octets octets_or(octets a, octets b) {
    return vorrq_u8(a, b);
}

static inline octets octets_equal(octets a, octets b) {
    return vceqq_u8(a, b);
}

static inline octets octets_within(octets bytes, char low, char high) {
    return vcleq_u8(vsubq_u8(bytes, octets_repeat(low)), octets_repeat((char)(high - low)));
}

/* The bytes from 128 up. */
static inline octets octets_high(octets bytes) {
    return vcgeq_u8(bytes, vdupq_n_u8(0x80));
}

/* A narrowing shift leaves four bits of each byte, and one of those is kept. */
static inline uint64_t octets_mask(octets comparison) {
    uint8x8_t narrowed = vshrn_n_u16(vreinterpretq_u16_u8(comparison), 4);
    return vget_lane_u64(vreinterpret_u64_u8(narrowed), 0) & ALL_OCTETS;
}

#endif
