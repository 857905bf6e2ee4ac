#include "io/json/lexical.h"

#include <locale.h>
#include <stdlib.h>

#include "io/json/json.h"

static bool skip_byte(const char **at, const char *end, char one, char other) {
    bool found = *at < end && (**at == one || **at == other);
    *at += found;
    return found;
}

static bool skip_digits(const char **at, const char *end) {
    const char *start = *at;
    while (*at < end && **at >= '0' && **at <= '9')
        (*at)++;
    return *at > start;
}

size_t json_number_length(const char *at, const char *end) {
    const char *start = at;
    skip_byte(&at, end, '-', '-');
    if (!skip_byte(&at, end, '0', '0') && !skip_digits(&at, end))
        return 0;
    if (skip_byte(&at, end, '.', '.') && !skip_digits(&at, end))
        return 0;
    if (skip_byte(&at, end, 'e', 'E')) {
        skip_byte(&at, end, '+', '-');
        if (!skip_digits(&at, end))
            return 0;
    }
    return (size_t)(at - start);
}

double json_to_double(const char *terminated) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return strtod(terminated, NULL);
    double number = strtod_l(terminated, NULL, plain);
    freelocale(plain);
    return number;
}

json_place json_place_after(json_place start, const char *bytes, size_t length) {
    const char *end = bytes + length;
    for (const char *line_end; (line_end = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        start = (json_place){start.line + 1, 1};
        bytes = line_end + 1;
    }
    start.column += (size_t)(end - bytes);
    return start;
}
