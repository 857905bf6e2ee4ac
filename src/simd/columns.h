/* Passes over columns of 32-bit numbers. Each has a vector form and a plain twin. */
#ifndef PHLAT_SIMD_COLUMNS_H
#define PHLAT_SIMD_COLUMNS_H

#include "simd/vector.h"

#define TWINS(result, name, ...)                                                                   \
    result plain_##name(__VA_ARGS__);                                                              \
    result vector_##name(__VA_ARGS__)

enum { COLUMN_SHORT = 64 };

TWINS(uint32_t, column_bits, const uint32_t *numbers, size_t count, uint32_t limit);
TWINS(uint32_t, column_count, const uint32_t *numbers, size_t count, uint32_t mask,
      uint32_t wanted);
TWINS(void, column_mask, const uint32_t *from, size_t count, uint32_t mask, uint32_t *to);
TWINS(void, column_count_up, uint32_t first, size_t count, uint32_t *to);
TWINS(uint32_t, column_find, const uint32_t *numbers, size_t count, bool zeroes, uint32_t base,
      uint32_t *found);
TWINS(void, column_widen, const void *from, size_t count, size_t width, uint32_t *to);
TWINS(void, column_narrow, const uint32_t *from, size_t count, size_t width, void *to);
TWINS(void, column_sort_short, const uint32_t *numbers, size_t count, uint32_t *sorted);

#undef TWINS

/* The narrowest width, in bytes, that holds all the numbers; 0 if all are zero. */
static inline size_t column_width(const uint32_t *numbers, size_t count) {
    uint32_t bits = VECTOR_OR_PLAIN(column_bits, numbers, count, INT32_MAX);
    return bits > UINT16_MAX ? 4 : bits > UINT8_MAX ? 2 : bits > 0;
}

/* Whether no number is above `limit`, which must be below 2^31. */
static inline bool column_within(const uint32_t *numbers, size_t count, uint32_t limit) {
    return VECTOR_OR_PLAIN(column_bits, numbers, count, limit) >> 31 == 0;
}

/* How many numbers are `wanted` in the bits of `mask`. */
static inline uint32_t column_count(const uint32_t *numbers, size_t count, uint32_t mask,
                                    uint32_t wanted) {
    return VECTOR_OR_PLAIN(column_count, numbers, count, mask, wanted);
}

/* Copies the numbers, keeping only the bits in `mask`. */
static inline void column_mask(const uint32_t *from, size_t count, uint32_t mask, uint32_t *to) {
    VECTOR_OR_PLAIN(column_mask, from, count, mask, to);
}

/* Writes `first` and the numbers that follow it. */
static inline void column_count_up(uint32_t first, size_t count, uint32_t *to) {
    VECTOR_OR_PLAIN(column_count_up, first, count, to);
}

/* Both list indexes, plus `base`, and say how many. `found` needs room for `count`. */
static inline uint32_t column_find_zeroes(const uint32_t *numbers, size_t count, uint32_t base,
                                          uint32_t *found) {
    return VECTOR_OR_PLAIN(column_find, numbers, count, true, base, found);
}

static inline uint32_t column_find_others(const uint32_t *numbers, size_t count, uint32_t *found) {
    return VECTOR_OR_PLAIN(column_find, numbers, count, false, 0, found);
}

/* From and to numbers of one or two bytes, at any address. Each must fit. */
static inline void column_widen(const void *from, size_t count, size_t width, uint32_t *to) {
    VECTOR_OR_PLAIN(column_widen, from, count, width, to);
}

static inline void column_narrow(const uint32_t *from, size_t count, size_t width, void *to) {
    VECTOR_OR_PLAIN(column_narrow, from, count, width, to);
}

/* Sorts at most COLUMN_SHORT numbers below 2^26 by counting the smaller ones, which takes no branch
 * that is hard to foresee. */
static inline void column_sort_short(const uint32_t *numbers, size_t count, uint32_t *sorted) {
    VECTOR_OR_PLAIN(column_sort_short, numbers, count, sorted);
}

#endif
