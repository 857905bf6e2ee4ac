/* Columns as files hold them: unsigned little-endian numbers of 1, 2 or 4 bytes each. */
#ifndef PHLAT_IO_PACKED_COLUMN_H
#define PHLAT_IO_PACKED_COLUMN_H

#include "core/base/text.h"
#include "io/msgpack/value.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "columns are read and written in the machine's byte order, which must be little-endian"
#endif

/* The narrowest width that holds all the numbers; 0 if all are zero. */
size_t column_width(const uint32_t *numbers, size_t count);

/* Appends a msgpack `bin`. */
void column_write(const uint32_t *numbers, size_t count, size_t width, text *out);

/* False unless `stored` is a string of `count` numbers of one width. */
bool column_read(const value *stored, size_t count, uint32_t *numbers);

/* Copies the numbers, keeping only the bits in `mask`. */
void column_mask(const uint32_t *restrict from, size_t count, uint32_t mask, uint32_t *restrict to);

/* How many numbers are `wanted` in the bits of `mask`. */
uint32_t column_count(const uint32_t *numbers, size_t count, uint32_t mask, uint32_t wanted);

/* Both list indexes, plus `base`, and say how many. `found` needs room for `count + 1`. The first
 * is for columns with few zeroes. */
uint32_t column_find_zeroes(const uint32_t *numbers, size_t count, uint32_t base, uint32_t *found);
uint32_t column_find_others(const uint32_t *numbers, size_t count, uint32_t *found);

/* For qsort(). */
int column_compare(const void *first, const void *second);

/* Whether no number is above `limit`, which must be below 2^31. */
bool column_within(const uint32_t *numbers, size_t count, uint32_t limit);

#endif
