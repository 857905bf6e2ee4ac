#include "core/base/text.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include "core/base/memory.h"

enum { MIDDLING_BYTES = 128 << 10 };

bool text_grow(text *out, size_t extra) {
    if (out->failed || extra > SIZE_MAX / 4) {
        out->failed = true;
        return false;
    }
    size_t needed = out->length + extra + 1;
    size_t capacity = out->capacity < 32 ? 64 : out->capacity * 2;
    /* The heap sets half a megabyte aside for each middling size, so those are kept few. */
    while (capacity < needed && needed <= MIDDLING_BYTES)
        capacity *= 2;
    if (capacity < needed)
        capacity = needed;
    char *bytes = mem_realloc(out->bytes, capacity);
    if (!bytes) {
        out->failed = true;
        return false;
    }
    out->bytes = bytes;
    out->capacity = capacity;
    return true;
}

void text_free(text *out) {
    mem_free(out->bytes);
    *out = (text){0};
}

void text_format(text *out, const char *format, ...) {
    va_list first;
    va_list second;
    va_start(first, format);
    va_copy(second, first);
    int length = vsnprintf(NULL, 0, format, first);
    if (length > 0 && text_reserve(out, (size_t)length)) {
        (void)vsnprintf(out->bytes + out->length, (size_t)length + 1, format, second);
        out->length += (size_t)length;
    }
    va_end(second);
    va_end(first);
}

const char *text_terminated(text *out) {
    if (!text_reserve(out, 0) || out->failed)
        return NULL;
    out->bytes[out->length] = '\0';
    return out->bytes;
}
