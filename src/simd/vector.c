/* The scans, written once over what each processor's header gives: load a vector, repeat a value,
 * shift handles down to their kinds, and compare as unsigned numbers. A comparison returns a mask
 * with LANE_BITS bits for each lane, the first lane lowest.
 *
 * No scan has a scalar tail. Its last vector ends at the end of the array, and so may overlap the
 * one before. */
#include "simd/vector.h"

#include <stdlib.h>
#include <string.h>

#include "simd/lanes.h"

bool vector_switch;

__attribute__((constructor)) static void set_vector_switch(void) {
    const char *choice = getenv("PHLAT_VECTORS");
    vector_switch = VECTOR_LANES > 0 && !(choice && strcmp(choice, "off") == 0);
#if defined(__x86_64__)
    __builtin_cpu_init();
    vector_switch = vector_switch && __builtin_cpu_supports("avx2");
#endif
}

#if VECTOR_LANES

LANES_TARGET static inline uint64_t match_value(const uint32_t *handles, uint32_t wanted) {
    return lanes_equal(lanes_load(handles), lanes_repeat(wanted));
}

LANES_TARGET static inline uint64_t match_kind(const uint32_t *handles, uint32_t kind) {
    return lanes_equal(lanes_kinds(lanes_load(handles)), lanes_repeat(kind));
}

/* The lanes whose value is not below the next. Reads one value more than a vector. */
LANES_TARGET static inline uint64_t match_disorder(const uint32_t *values) {
    return lanes_at_least(lanes_load(values), lanes_load(values + 1));
}

static inline size_t first_lane(uint64_t mask) {
    return (size_t)__builtin_ctzll(mask) / LANE_BITS;
}

LANES_TARGET bool vector_contains(const uint32_t *handles, size_t count, uint32_t wanted) {
    size_t last = count - VECTOR_LANES;
    for (size_t i = 0; i < last; i += VECTOR_LANES)
        if (match_value(handles + i, wanted))
            return true;
    return match_value(handles + last, wanted) != 0;
}

LANES_TARGET size_t vector_position(const uint32_t *handles, size_t count, uint32_t wanted) {
    size_t last = count - VECTOR_LANES;
    for (size_t i = 0; i < last; i += VECTOR_LANES) {
        uint64_t mask = match_value(handles + i, wanted);
        if (mask)
            return i + first_lane(mask);
    }
    uint64_t mask = match_value(handles + last, wanted);
    return mask ? last + first_lane(mask) : count;
}

LANES_TARGET bool vector_any_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    size_t last = count - VECTOR_LANES;
    for (size_t i = 0; i < last; i += VECTOR_LANES)
        if (match_kind(handles + i, kind))
            return true;
    return match_kind(handles + last, kind) != 0;
}

LANES_TARGET bool vector_all_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    size_t last = count - VECTOR_LANES;
    for (size_t i = 0; i < last; i += VECTOR_LANES)
        if (match_kind(handles + i, kind) != ALL_LANES)
            return false;
    return match_kind(handles + last, kind) == ALL_LANES;
}

LANES_TARGET size_t vector_count_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    size_t last = count - VECTOR_LANES;
    size_t bits = 0;
    size_t i = 0;
    for (; i < last; i += VECTOR_LANES)
        bits += (size_t)__builtin_popcountll(match_kind(handles + i, kind));
    uint64_t uncounted = match_kind(handles + last, kind) >> ((i - last) * LANE_BITS);
    return (bits + (size_t)__builtin_popcountll(uncounted)) / LANE_BITS;
}

LANES_TARGET bool vector_is_sorted_strict(const uint32_t *values, size_t count) {
    size_t last = count - 1 - VECTOR_LANES;
    for (size_t i = 0; i < last; i += VECTOR_LANES)
        if (match_disorder(values + i))
            return false;
    return !match_disorder(values + last);
}

#endif
