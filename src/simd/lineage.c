#include "simd/lineage.h"

#include "simd/plain.h"
#include "simd/words.h"

uint64_t plain_lineage_search(const lineage *table, const uint32_t *own, size_t own_count,
                              const uint32_t *wanted, size_t wanted_count, bool or_itself) {
    uint64_t found = 0;
    for (size_t i = 0; i < own_count; i++) {
        const uint16_t *ranks = table[own[i]].ranks;
        size_t at = !or_itself;
        while (at < LINEAGE_LENGTH && ranks[at] && !plain_contains(wanted, wanted_count, ranks[at]))
            at++;
        found |= (uint64_t)(at < LINEAGE_LENGTH && ranks[at]) << i;
    }
    return found;
}

#if VECTOR_LANES

enum { HALVES = 2 * VECTOR_LANES, PIECES = LINEAGE_LENGTH / HALVES, AT_ONCE = 3 };

/* Most lists are this short, so their length steers no branch: the first rank fills any gap. */
LANES_TARGET static inline halves match_some(const halves *line, const uint32_t *wanted,
                                             size_t count) {
    halves equal = {0};
#pragma GCC unroll 4
    for (size_t k = 0; k < AT_ONCE; k++) {
        uint16_t rank = (uint16_t)wanted[k * (k < count)];
#pragma GCC unroll 4
        for (size_t piece = 0; piece < PIECES; piece++)
            equal |= (halves)(line[piece] == rank);
    }
    return equal;
}

LANES_TARGET uint64_t vector_lineage_search(const lineage *table, const uint32_t *own,
                                            size_t own_count, const uint32_t *wanted,
                                            size_t wanted_count, bool or_itself) {
    halves skipped = {or_itself ? 0 : UINT16_MAX};
    uint64_t found = 0;
    for (size_t i = 0; i < own_count; i++) {
        halves line[PIECES];
#pragma GCC unroll 4
        for (size_t piece = 0; piece < PIECES; piece++)
            line[piece] = *(const loose_halves *)(table[own[i]].ranks + piece * HALVES);
        line[0] &= ~skipped;
        halves equal = {0};
        for (size_t k = 0; k < wanted_count; k += AT_ONCE)
            equal |= match_some(line, wanted + k, wanted_count - k);
        found |= (uint64_t)words_any((words)equal) << i;
    }
    return found;
}

#endif
