/* Reading and writing msgpack, through msgpack-c. */
#ifndef PHLAT_IO_MSGPACK_MP_H
#define PHLAT_IO_MSGPACK_MP_H

#include "core/base/arena.h"
#include "core/base/text.h"
#include "io/msgpack/value.h"
#include "phlat.h"

/* ---- Reading ---- */

enum { MP_FIRST_TAG = 0xC0, MP_FIRST_NEGATIVE = 0xE0 };

/* The start of one item. Scalars are all head. */
typedef struct {
    msgpack_object_type type; /* Exact for strings, `bin`, extensions, arrays, maps and nil. */
    uint32_t size;            /* Of the head. */
    uint64_t body;            /* The bytes that follow it: of a string, `bin` or extension. */
    uint64_t items;           /* The items that follow it; a map has two for each pair. */
} mp_head;

typedef enum { MP_WHOLE, MP_CUT, MP_INVALID } mp_outcome;

mp_outcome mp_read_tagged_head(const unsigned char *bytes, size_t length, mp_head *out);

/* Reads only a head, so that a stream can measure or skip what it has not yet received. */
static inline mp_outcome mp_read_head(const char *bytes, size_t length, mp_head *out) {
    if (length == 0)
        return MP_CUT;
    uint64_t tag = (unsigned char)bytes[0];
    if (tag >= MP_FIRST_NEGATIVE)
        *out = (mp_head){MSGPACK_OBJECT_NEGATIVE_INTEGER, 1};
    else if (tag >= MP_FIRST_TAG)
        return mp_read_tagged_head((const unsigned char *)bytes, length, out);
    else if (tag >= 0xA0)
        *out = (mp_head){MSGPACK_OBJECT_STR, 1, .body = tag - 0xA0};
    else if (tag >= 0x90)
        *out = (mp_head){MSGPACK_OBJECT_ARRAY, 1, .items = tag - 0x90};
    else if (tag >= 0x80)
        *out = (mp_head){MSGPACK_OBJECT_MAP, 1, .items = 2 * (tag - 0x80)};
    else
        *out = (mp_head){MSGPACK_OBJECT_POSITIVE_INTEGER, 1};
    return MP_WHOLE;
}

/* Decodes the first value of `bytes` into `pool`, and sets `used` to its length. Declared lengths
 * and depth are checked before anything is allocated. The message names no place; the error's
 * offset does. */
phlat_status mp_parse(const char *bytes, size_t length, arena *pool, value *out, size_t *used,
                      phlat_error *error);

/* ---- Writing: each in its shortest form ---- */

void mp_write_nil(text *out);
void mp_write_bool(text *out, bool truth);
void mp_write_int(text *out, int64_t number);
void mp_write_uint(text *out, uint64_t number);
void mp_write_string(text *out, const char *bytes, size_t length);
void mp_write_name(text *out, const char *terminated);
void mp_write_bin(text *out, const void *bytes, size_t length);

/* Heads: the caller writes the bytes, items or pairs. */
void mp_write_bin_head(text *out, size_t length);
void mp_write_array(text *out, size_t count);
void mp_write_map(text *out, size_t count);

/* Writes `bin` as a string, a float in 64 bits and an integer key as a string, so that the bytes
 * do not depend on the format that `item` was read from. */
void mp_write_value(text *out, const value *item);

#endif
