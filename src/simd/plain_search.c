#include "simd/plain_search.h"

#include <string.h>

const char *plain_find_bytes(const char *at, const char *end, const char *wanted, size_t length) {
    for (; (size_t)(end - at) >= length; at++)
        if (at[0] == wanted[0] && at[length - 1] == wanted[length - 1] &&
            memcmp(at, wanted, length) == 0)
            return at;
    return NULL;
}

const char *plain_find_stems(const char *at, const char *end, const char *stems) {
    for (; end - at >= STEM_LENGTH; at++)
        for (const char *stem = stems; *stem; stem += STEM_LENGTH)
            if ((at[0] | CASE_BIT) == stem[0] && (at[1] | CASE_BIT) == stem[1] &&
                (at[2] | CASE_BIT) == stem[2])
                return at;
    return NULL;
}

const char *plain_word_end(const char *at, const char *end) {
    while (at < end && is_word_byte(*at))
        at++;
    return at;
}
