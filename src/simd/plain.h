/* The scans in plain C. They define what the vector forms must return. */
#ifndef PHLAT_SIMD_PLAIN_H
#define PHLAT_SIMD_PLAIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SCAN_KIND_SHIFT = 26 };

static inline size_t plain_position(const uint32_t *handles, size_t count, uint32_t wanted) {
    size_t i = 0;
    while (i < count && handles[i] != wanted)
        i++;
    return i;
}

static inline bool plain_contains(const uint32_t *handles, size_t count, uint32_t wanted) {
    return plain_position(handles, count, wanted) < count;
}

static inline bool plain_any_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    for (size_t i = 0; i < count; i++)
        if (handles[i] >> SCAN_KIND_SHIFT == kind)
            return true;
    return false;
}

static inline bool plain_all_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    for (size_t i = 0; i < count; i++)
        if (handles[i] >> SCAN_KIND_SHIFT != kind)
            return false;
    return count > 0;
}

static inline size_t plain_count_of_kind(const uint32_t *handles, size_t count, uint32_t kind) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += handles[i] >> SCAN_KIND_SHIFT == kind;
    return found;
}

static inline bool plain_is_sorted_strict(const uint32_t *values, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (values[i - 1] >= values[i])
            return false;
    return true;
}

#endif
