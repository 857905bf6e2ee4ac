#include "check/findings/readable.h"

#include <locale.h>
#include <stdint.h>
#include <wchar.h>

#include "io/base/utf8.h"

enum { MESSAGE_PART_BYTES = 200 };

size_t character_length(const char *bytes, size_t length) {
    uint32_t code;
    size_t size = utf8_decode(bytes, length, &code);
    return size ? size : 1;
}

size_t character_count(const char *bytes, size_t length) {
    size_t count = 0;
    for (size_t at = 0; at < length; at += character_length(bytes + at, length - at))
        count++;
    return count;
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
        width += utf8_decode(readable + at, length - at, &code) > 1 ? cells_of(code) : 1;
    }
    return width;
}
