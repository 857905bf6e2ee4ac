/* Text from outside, made fit to show. Readable text is valid UTF-8 that no terminal, log or XML
 * reader takes for anything but text: control characters, those that reorder or break a line, and
 * bytes that are not UTF-8 are spelled out, as `\x1B` or `\u{202E}`. A tab becomes four spaces. */
#ifndef PHLAT_IO_BASE_READABLE_TEXT_H
#define PHLAT_IO_BASE_READABLE_TEXT_H

#include <stdint.h>

#include "core/base/text.h"

/* The controls of ASCII and C1, line separators, marks of direction, and two that XML forbids. */
static inline bool is_control_character(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

/* The most bytes that one byte becomes. */
enum { READABLE_GROWTH = 4 };

/* Writes the readable form and a NUL, and returns its length. It allocates nothing, so it serves
 * when memory has run out. `out` must have room for READABLE_GROWTH * length + 1 bytes. */
size_t readable_write(char *out, const char *bytes, size_t length);

void readable_append(text *out, const char *bytes, size_t length);

/* Makes readable what `out` holds from `start` on. */
void readable_rewrite_from(text *out, size_t start);

#endif
