/* The searches, written once over what each processor's header gives for bytes. A comparison sets
 * all bits of a byte or none, and octets_mask() gives each a bit, OCTET_BITS apart, the first
 * lowest.
 *
 * The last vector ends at the end of the text, and so may overlap the one before. */
#include <string.h>

#include "simd/lanes.h"
#include "simd/search.h"

#if VECTOR_LANES

static inline size_t first_octet(uint64_t mask) {
    return (size_t)__builtin_ctzll(mask) / OCTET_BITS;
}

static inline const char *next_vector(const char *at, const char *last) {
    return last - at < VECTOR_BYTES ? last : at + VECTOR_BYTES;
}

/* Only where the first and the last byte match are the others compared. */
LANES_TARGET const char *vector_find_bytes(const char *at, const char *end, const char *wanted,
                                           size_t length) {
    octets head = octets_repeat(wanted[0]), tail = octets_repeat(wanted[length - 1]);
    for (const char *last = end - (length - 1) - VECTOR_BYTES;; at = next_vector(at, last)) {
        uint64_t mask = octets_mask(octets_and(octets_equal(octets_load(at), head),
                                               octets_equal(octets_load(at + length - 1), tail)));
        for (; mask; mask &= mask - 1)
            if (length <= 2 || memcmp(at + first_octet(mask), wanted, length) == 0)
                return at + first_octet(mask);
        if (at == last)
            return NULL;
    }
}

LANES_TARGET static inline octets load_folded(const char *at) {
    return octets_or(octets_load(at), octets_repeat(CASE_BIT));
}

LANES_TARGET const char *vector_find_stems(const char *at, const char *end, const char *stems) {
    for (const char *last = end - (STEM_LENGTH - 1) - VECTOR_BYTES;; at = next_vector(at, last)) {
        octets first = load_folded(at), second = load_folded(at + 1), third = load_folded(at + 2);
        octets found = octets_repeat(0);
        for (const char *stem = stems; *stem; stem += STEM_LENGTH) {
            octets pair = octets_and(octets_equal(first, octets_repeat(stem[0])),
                                     octets_equal(second, octets_repeat(stem[1])));
            found = octets_or(found, octets_and(pair, octets_equal(third, octets_repeat(stem[2]))));
        }
        uint64_t mask = octets_mask(found);
        if (mask)
            return at + first_octet(mask);
        if (at == last)
            return NULL;
    }
}

LANES_TARGET const char *vector_word_end(const char *at, const char *end) {
    for (const char *last = end - VECTOR_BYTES;; at = next_vector(at, last)) {
        octets bytes = octets_load(at);
        octets plain =
            octets_or(octets_within(load_folded(at), 'a', 'z'), octets_within(bytes, '0', '9'));
        octets other = octets_or(octets_equal(bytes, octets_repeat('_')), octets_high(bytes));
        uint64_t mask = octets_mask(octets_or(plain, other)) ^ ALL_OCTETS;
        if (mask)
            return at + first_octet(mask);
        if (at == last)
            return end;
    }
}

LANES_TARGET const char *vector_string_end(const char *at, const char *end, bool ascii_only) {
    for (const char *last = end - VECTOR_BYTES;; at = next_vector(at, last)) {
        octets bytes = octets_load(at);
        octets marks = octets_or(octets_equal(bytes, octets_repeat('"')),
                                 octets_equal(bytes, octets_repeat('\\')));
        uint64_t mask = octets_mask(octets_or(marks, octets_within(bytes, 0, ' ' - 1))) |
                        (ascii_only ? octets_mask(octets_high(bytes)) : 0);
        if (mask)
            return at + first_octet(mask);
        if (at == last)
            return end;
    }
}

#endif
