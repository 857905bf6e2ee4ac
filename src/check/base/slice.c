#include "check/base/slice.h"

#include "simd/search.h"

static int lower_byte(char byte) {
    return byte >= 'A' && byte <= 'Z' ? byte | CASE_BIT : byte;
}

bool bytes_match_folded(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (a[i] != b[i] && lower_byte(a[i]) != lower_byte(b[i]))
            return false;
    return true;
}

const char *slice_search(slice span, slice wanted) {
    if (span.length == 0 || wanted.length == 0)
        return span.length ? span.at : NULL;
    if (wanted.length == 1)
        return memchr(span.at, *wanted.at, span.length);
    return search_bytes(span.at, slice_end(span), wanted.at, wanted.length);
}

static inline uint64_t mix(uint64_t hash, uint64_t word, bool folds) {
    hash = (hash ^ (folds ? word_to_lower(word) : word)) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

static inline uint64_t key_of(slice written, bool folds) {
    uint64_t hash = written.length * 0xFF51AFD7ED558CCDU, word = 0;
    if (written.length < sizeof word) {
        for (size_t i = 0; i < written.length; i++)
            word = word << 8 | (uint8_t)written.at[i];
    } else {
        for (size_t i = 0; i + sizeof word < written.length; i += sizeof word) {
            memcpy(&word, written.at + i, sizeof word);
            hash = mix(hash, word, folds);
        }
        memcpy(&word, slice_end(written) - sizeof word, sizeof word);
    }
    hash = mix(hash, word, folds);
    return hash ? hash : 1;
}

uint64_t exact_key(slice written) {
    return key_of(written, false);
}

uint64_t folded_key(slice written) {
    return key_of(written, true);
}

slice slice_cut(slice *rest, char separator) {
    const char *found = rest->length ? memchr(rest->at, separator, rest->length) : NULL;
    slice head = found ? slice_between(rest->at, found) : *rest;
    *rest = slice_from(*rest, head.length + (found != NULL));
    return head;
}

slice slice_trim(slice piece) {
    while (piece.length > 0 && is_blank(piece.at[0]))
        piece = slice_from(piece, 1);
    while (piece.length > 0 && is_blank(piece.at[piece.length - 1]))
        piece.length--;
    return piece;
}
