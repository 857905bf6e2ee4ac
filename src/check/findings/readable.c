#include "check/findings/readable.h"

#include <locale.h>
#include <stdint.h>
#include <wchar.h>

enum { MESSAGE_PART_BYTES = 200 };

/* Decodes one UTF-8 sequence and returns its length, or 0 if there is none in its shortest form. */
static size_t decode(const char *bytes, size_t length, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = (unsigned char)bytes[0];
    if (*code < 0x80)
        return 1;
    size_t size = (size_t)__builtin_clz(~(*code << 24));
    if (size < 2 || size > 4 || size > length)
        return 0;
    *code &= 0x7Fu >> size;
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < smallest[size] || *code > 0x10FFFF || surrogate ? 0 : size;
}

size_t character_length(const char *bytes, size_t length) {
    uint32_t code;
    size_t size = decode(bytes, length, &code);
    return size ? size : 1;
}

size_t character_count(const char *bytes, size_t length) {
    size_t count = 0;
    for (size_t at = 0; at < length; at += character_length(bytes + at, length - at))
        count++;
    return count;
}

/* C1 controls, line separators, marks of direction, and the two that XML forbids. */
static bool is_unsafe(uint32_t code) {
    return (code >= 0x80 && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

void readable_append(text *out, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t code;
        size_t size = decode(bytes + at, length - at, &code);
        if (bytes[at] == '\t')
            text_add(out, "    ");
        else if (size == 0 || code < ' ' || code == 0x7F)
            text_format(out, "\\x%02X", (unsigned char)bytes[at]);
        else if (is_unsafe(code))
            text_format(out, "\\u{%X}", code);
        else
            text_append(out, bytes + at, size);
        at += size ? size : 1;
    }
}

const char *readable_copy(arena *pool, const char *string) {
    text copy = {0};
    readable_append(&copy, string, strlen(string));
    return keep_text(pool, &copy);
}

const char *readable_shortened(arena *pool, const char *readable) {
    int length = MESSAGE_PART_BYTES;
    if (strlen(readable) <= (size_t)length)
        return readable;
    while ((readable[length] & 0xC0) == 0x80)
        length--;
    text start = {0};
    text_format(&start, "%.*s...", length, readable);
    return keep_text(pool, &start);
}

/* wcwidth() needs a UTF-8 locale, whatever the user's is. */
static size_t cells_of(uint32_t code) {
    static locale_t unicode;
    if (!unicode)
        unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(unicode);
    int cells = wcwidth((wchar_t)code);
    uselocale(before);
    return cells < 0 ? 1 : (size_t)cells;
}

size_t readable_width(const char *readable) {
    size_t length = strlen(readable), width = 0;
    for (size_t at = 0; at < length; at += character_length(readable + at, length - at)) {
        uint32_t code;
        width += decode(readable + at, length - at, &code) > 1 ? cells_of(code) : 1;
    }
    return width;
}
