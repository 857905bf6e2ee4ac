/* The frame around each block of a packed file: a msgpack array with a head of fixed size,
 *
 *     ["phlat", checksum, length of the body, first row, number of rows, body]
 *
 * so that a reader can pass over a block unread, and find the next one after damage. */
#ifndef PHLAT_IO_PACKED_FRAME_H
#define PHLAT_IO_PACKED_FRAME_H

#include "io/msgpack/value.h"
#include "io/packed/string_set.h"

enum {
    PACKED_VERSION = 1,
    CACHE_VERSION = 2,
    FRAME_HEAD_BYTES = 35,
    FRAME_MARK_BYTES = 8,
    FRAME_MAX_BODY = 1 << 30,
    FRAME_MAX_ROWS = 1 << 16
};

extern const char FRAME_MARK[FRAME_MARK_BYTES];

typedef struct {
    uint64_t checksum;
    uint64_t first; /* How many rows come before the block. */
    uint32_t count;
    uint32_t length;
} frame_head;

/* Whether FRAME_HEAD_BYTES bytes are a head within the limits. */
bool frame_read_head(const char *bytes, frame_head *out);

/* Whether the head and body at `bytes` match the checksum. */
bool frame_is_sound(const char *bytes, const frame_head *head);

/* Empties `out` and leaves room for a head; the caller appends the body. */
void frame_begin(text *out);
void frame_end(phlat_session *s, text *out, uint64_t first, uint32_t count);

/* Decodes one whole msgpack value into scratch memory. */
value frame_parse(phlat_session *s, byte_slice bytes);

/* The number under `key`, or 0 if there is none. Fails if it is anything else, or above `max`. */
uint64_t frame_number(phlat_session *s, const value *body, const char *key, uint64_t max);

static inline byte_slice slice_of_value(const value *string) {
    return (byte_slice){string->via.str.ptr, string->via.str.size};
}

/* Folds `bytes` into a running digest. */
uint64_t digest_add(uint64_t digest, const void *bytes, size_t length);

#endif
