/* Scans over arrays of 32-bit handles, whose top six bits are a kind. Each has an AVX2 form chosen
 * at run time, a NEON form and a plain C form; short arrays always take the plain one. */
#ifndef PHLAT_SIMD_SCAN_H
#define PHLAT_SIMD_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool scan_contains(const uint32_t *handles, size_t count, uint32_t wanted);

/* The first index of `wanted`, or `count` if it is absent. */
size_t scan_position(const uint32_t *handles, size_t count, uint32_t wanted);

bool scan_any_of_kind(const uint32_t *handles, size_t count, uint32_t kind);

/* False for an empty array. */
bool scan_all_of_kind(const uint32_t *handles, size_t count, uint32_t kind);

size_t scan_count_of_kind(const uint32_t *handles, size_t count, uint32_t kind);

/* Whether the values rise strictly, as unsigned numbers. */
bool scan_is_sorted_strict(const uint32_t *values, size_t count);

#endif
