#include "io/base/readable_text.h"

#include <stdio.h>

#include "io/base/utf8.h"

size_t readable_write(char *out, const char *bytes, size_t length) {
    char *next = out;
    for (size_t at = 0; at < length;) {
        if (bytes[at] >= ' ' && bytes[at] <= '~') {
            *next++ = bytes[at++];
            continue;
        }
        uint32_t code = 0;
        size_t size = utf8_decode(bytes + at, length - at, &code);
        if (size > 0 && !is_control_character(code))
            next = mempcpy(next, bytes + at, size);
        else if (bytes[at] == '\t')
            next = stpcpy(next, "    ");
        else if (size > 1)
            next += snprintf(next, READABLE_GROWTH * size + 1, "\\u{%X}", code);
        else
            next += snprintf(next, READABLE_GROWTH + 1, "\\x%02X", (unsigned char)bytes[at]);
        at += size ? size : 1;
    }
    *next = '\0';
    return (size_t)(next - out);
}

void readable_append(text *out, const char *bytes, size_t length) {
    if (length > 0 && text_reserve(out, READABLE_GROWTH * length))
        out->length += readable_write(out->bytes + out->length, bytes, length);
}

/* The readable form is written after the raw one, and then moved over it. */
void readable_rewrite_from(text *out, size_t start) {
    size_t length = out->length - start;
    if (length == 0)
        return;
    out->length = start;
    if (!text_reserve(out, (1 + READABLE_GROWTH) * length))
        return;
    char *raw = out->bytes + start;
    size_t written = readable_write(raw + length, raw, length);
    memmove(raw, raw + length, written);
    out->length += written;
}
