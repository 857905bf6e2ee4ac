/* Pieces of text, and tests of single bytes. */
#ifndef PHLAT_CHECK_BASE_SLICE_H
#define PHLAT_CHECK_BASE_SLICE_H

#include <string.h>
#include <strings.h>

#include "core/types/types.h"
#include "simd/plain_search.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* A piece of some text. It does not end in a NUL. */
typedef struct {
    const char *at;
    size_t length;
} slice;

/* The arguments of "%.*s". */
#define SLICE_FORMAT(span) (int)(span).length, (span).at

static inline slice slice_of(const char *terminated) {
    return (slice){terminated, strlen(terminated)};
}

static inline slice slice_between(const char *start, const char *end) {
    return (slice){start, (size_t)(end - start)};
}

static inline slice slice_from(slice whole, size_t offset) {
    return (slice){whole.at + offset, whole.length - offset};
}

static inline const char *slice_end(slice span) {
    return span.at + span.length;
}

static inline bool slice_equal(slice a, slice b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

bool bytes_match_folded(const char *a, const char *b, size_t length);

/* These two ignore ASCII case, as PHP does in keywords. Most tests end at the first byte. */
static inline bool slice_starts(slice span, const char *word) {
    if (span.length == 0 || !*word)
        return !*word;
    return (span.at[0] | CASE_BIT) == (word[0] | CASE_BIT) && span.length >= strlen(word) &&
           bytes_match_folded(span.at, word, strlen(word));
}

static inline bool slice_is(slice span, const char *word) {
    return slice_starts(span, word) && span.length == strlen(word);
}

const char *slice_search(slice span, slice wanted);

static inline const char *slice_find(slice span, const char *words) {
    return slice_search(span, slice_of(words));
}

/* Keys for a key_map, which stand for the text itself. The second ignores ASCII case. */
uint64_t exact_key(slice written);
uint64_t folded_key(slice written);

/* Takes what stands before the first `separator`, or everything, out of `rest`. */
slice slice_cut(slice *rest, char separator);
slice slice_trim(slice piece);

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline ref slice_name(phlat_session *s, slice span) {
    return make_string(s, span.at, span.length);
}

static inline slice name_slice(const phlat_session *s, ref name) {
    byte_span bytes = string_bytes(s, name);
    return (slice){bytes.at, bytes.length};
}

static inline const char *name_text(const phlat_session *s, ref name) {
    return string_bytes(s, name).at;
}

#endif
