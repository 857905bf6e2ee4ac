/* A growing string of bytes on the heap. A failed allocation sets `failed` and drops what follows,
 * so a writer checks once, at the end. All zeroes is an empty text. */
#ifndef PHLAT_CORE_BASE_TEXT_H
#define PHLAT_CORE_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} text;

bool text_grow(text *out, size_t extra);
void text_free(text *out);
void text_format(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The bytes with a final NUL, valid until the text changes; NULL if the text has failed. */
const char *text_terminated(text *out);

/* Makes room for `extra` more bytes and a NUL. */
static inline bool text_reserve(text *out, size_t extra) {
    return extra < out->capacity - out->length || text_grow(out, extra);
}

static inline void text_append(text *out, const void *bytes, size_t length) {
    if (length > 0 && text_reserve(out, length)) {
        memcpy(out->bytes + out->length, bytes, length);
        out->length += length;
    }
}

static inline void text_add(text *out, const char *string) {
    text_append(out, string, strlen(string));
}

static inline void text_put(text *out, char byte) {
    if (text_reserve(out, 1))
        out->bytes[out->length++] = byte;
}

static inline void text_clear(text *out) {
    out->length = 0;
    out->failed = false;
}

#endif
