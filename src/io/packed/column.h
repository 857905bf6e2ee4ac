/* Columns as files hold them: unsigned little-endian numbers of 1, 2 or 4 bytes each. */
#ifndef PHLAT_IO_PACKED_COLUMN_H
#define PHLAT_IO_PACKED_COLUMN_H

#include "core/base/text.h"
#include "io/msgpack/value.h"
#include "simd/columns.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "columns are read and written in the machine's byte order, which must be little-endian"
#endif

/* Appends a msgpack `bin`. */
void column_write(const uint32_t *numbers, size_t count, size_t width, text *out);

/* False unless `stored` is a string of `count` numbers of one width. */
bool column_read(const value *stored, size_t count, uint32_t *numbers);

/* As column_read(), but it only adds the numbers up. */
bool column_sum(const value *stored, size_t count, uint64_t *total);

/* For qsort(). */
int column_compare(const void *first, const void *second);

#endif
