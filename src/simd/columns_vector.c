/* Each goes through whole vectors, and leaves the rest of its column to its plain twin. */
#include <string.h>

#include "simd/columns.h"
#include "simd/words.h"

#if VECTOR_LANES

static inline size_t in_whole_vectors(size_t count) {
    return count - count % VECTOR_LANES;
}

LANES_TARGET uint32_t vector_column_bits(const uint32_t *numbers, size_t count, uint32_t limit) {
    size_t whole = in_whole_vectors(count);
    words all = {0};
    words over = {0};
#pragma GCC unroll 4
    for (size_t i = 0; i < whole; i += VECTOR_LANES) {
        all |= words_load(numbers + i);
        over |= limit - words_load(numbers + i);
    }
    all |= over & 1U << 31;
    uint32_t bits = 0;
    for (size_t lane = 0; lane < VECTOR_LANES; lane++)
        bits |= all[lane];
    return bits | plain_column_bits(numbers + whole, count - whole, limit);
}

LANES_TARGET uint32_t vector_column_count(const uint32_t *numbers, size_t count, uint32_t mask,
                                          uint32_t wanted) {
    size_t whole = in_whole_vectors(count);
    words counts = {0};
#pragma GCC unroll 4
    for (size_t i = 0; i < whole; i += VECTOR_LANES)
        counts -= (words)((words_load(numbers + i) & mask) == wanted);
    uint32_t found = 0;
    for (size_t lane = 0; lane < VECTOR_LANES; lane++)
        found += counts[lane];
    return found + plain_column_count(numbers + whole, count - whole, mask, wanted);
}

LANES_TARGET void vector_column_mask(const uint32_t *from, size_t count, uint32_t mask,
                                     uint32_t *to) {
    size_t whole = in_whole_vectors(count);
#pragma GCC unroll 4
    for (size_t i = 0; i < whole; i += VECTOR_LANES)
        words_store(to + i, words_load(from + i) & mask);
    plain_column_mask(from + whole, count - whole, mask, to + whole);
}

LANES_TARGET void vector_column_count_up(uint32_t first, size_t count, uint32_t *to) {
    size_t whole = in_whole_vectors(count);
    words next = words_lane_numbers() + first;
    for (size_t i = 0; i < whole; i += VECTOR_LANES, next += VECTOR_LANES)
        words_store(to + i, next);
    plain_column_count_up(first + (uint32_t)whole, count - whole, to + whole);
}

/* For each set of lanes, their numbers, as the bytes of a word from its lowest. */
#define LANE(set, lane)                                                                            \
    ((uint64_t)((set) >> (lane)&1) * (lane) << 8 * __builtin_popcount((set) % (1 << (lane))))
#define SET(set)                                                                                   \
    (LANE(set, 1) | LANE(set, 2) | LANE(set, 3) | LANE(set, 4) | LANE(set, 5) | LANE(set, 6) |     \
     LANE(set, 7))
#define SETS_4(first) SET(first), SET((first) + 1), SET((first) + 2), SET((first) + 3)
#define SETS_16(first) SETS_4(first), SETS_4((first) + 4), SETS_4((first) + 8), SETS_4((first) + 12)
#define SETS_64(first)                                                                             \
    SETS_16(first), SETS_16((first) + 16), SETS_16((first) + 32), SETS_16((first) + 48)
static const uint64_t CHOSEN[256] = {SETS_64(0), SETS_64(64), SETS_64(128), SETS_64(192)};

LANES_TARGET uint32_t vector_column_find(const uint32_t *numbers, size_t count, bool zeroes,
                                         uint32_t base, uint32_t *found) {
    size_t whole = in_whole_vectors(count);
    uint32_t flipped = zeroes ? 0 : (1U << VECTOR_LANES) - 1;
    uint32_t *next = found;
    words first = (words){0} + base;
#pragma GCC unroll 4
    for (size_t i = 0; i < whole; i += VECTOR_LANES, first += VECTOR_LANES) {
        size_t set = words_bits((words)(words_load(numbers + i) == 0)) ^ flipped;
        words_store(next, words_of_bytes(&CHOSEN[set]) + first);
        next += __builtin_popcountl(set);
    }
    return (uint32_t)(next - found) +
           plain_column_find(numbers + whole, count - whole, zeroes, base + (uint32_t)whole, next);
}

LANES_TARGET void vector_column_widen(const void *from, size_t count, size_t width, uint32_t *to) {
    size_t whole = in_whole_vectors(count);
    const char *bytes = from;
#pragma GCC unroll 4
    for (size_t i = 0; width == 1 && i < whole; i += VECTOR_LANES)
        words_store(to + i, words_of_bytes(bytes + i));
#pragma GCC unroll 4
    for (size_t i = 0; width == 2 && i < whole; i += VECTOR_LANES)
        words_store(to + i, words_of_halves(bytes + 2 * i));
    plain_column_widen(bytes + whole * width, count - whole, width, to + whole);
}

LANES_TARGET void vector_column_narrow(const uint32_t *from, size_t count, size_t width, void *to) {
    size_t whole = in_whole_vectors(count);
    char *bytes = to;
#pragma GCC unroll 4
    for (size_t i = 0; width == 1 && i < whole; i += VECTOR_LANES)
        words_store_bytes(bytes + i, words_load(from + i));
#pragma GCC unroll 4
    for (size_t i = 0; width == 2 && i < whole; i += VECTOR_LANES)
        words_store_halves(bytes + 2 * i, words_load(from + i));
    plain_column_narrow(from + whole, count - whole, width, bytes + whole * width);
}

/* A key is a number above its index, so no two are equal. Those past the end are the largest. */
LANES_TARGET void vector_column_sort_short(const uint32_t *numbers, size_t count,
                                           uint32_t *sorted) {
    uint32_t keys[COLUMN_SHORT];
    uint32_t places[COLUMN_SHORT];
    for (size_t i = 0; i < count; i += VECTOR_LANES) {
        words indexes = words_lane_numbers() + (uint32_t)i;
        words_store(keys + i, (words_load_some(numbers + i, count - i) * COLUMN_SHORT + indexes) |
                                  (words)(indexes >= (uint32_t)count));
    }
    for (size_t i = 0; i < count; i += VECTOR_LANES) {
        words own = words_load(keys + i);
        words smaller = {0};
        for (size_t k = 0; k < count; k += VECTOR_LANES)
#pragma GCC unroll 8
            for (size_t lane = 0; lane < VECTOR_LANES; lane++)
                smaller -= (words)(keys[k + lane] < own);
        words_store(places + i, smaller);
    }
    for (size_t i = 0; i < count; i++)
        sorted[places[i]] = numbers[i];
}

#endif
