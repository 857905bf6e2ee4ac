#include "io/base/utf8.h"

size_t utf8_encode(uint32_t character, char *out) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(leads[length] | character);
    return length;
}

static size_t decode_sequence(const char *bytes, size_t length, uint32_t *out) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned lead = (unsigned char)bytes[0];
    size_t needed = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF7 || needed > length)
        return 0;
    uint32_t character = lead & (0x7FU >> needed);
    for (size_t i = 1; i < needed; i++) {
        unsigned next = (unsigned char)bytes[i];
        if ((next & 0xC0) != 0x80)
            return 0;
        character = character << 6 | (next & 0x3F);
    }
    bool allowed = character >= least[needed] && character <= UNICODE_MAX;
    *out = character;
    return allowed && !is_surrogate(character) ? needed : 0;
}

size_t utf8_sequence_length(const char *bytes, size_t length) {
    uint32_t character = 0;
    return decode_sequence(bytes, length, &character);
}

size_t utf8_decode(const char *bytes, size_t length, uint32_t *character) {
    *character = (unsigned char)bytes[0];
    return *character < 0x80 ? 1 : decode_sequence(bytes, length, character);
}
