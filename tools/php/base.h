/* Small things that the whole front end uses. Allocation fails through the session. */
#ifndef PHLAT_PHP_BASE_H
#define PHLAT_PHP_BASE_H

#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "core/base/memory.h"
#include "core/types/types.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* A piece of some text. It does not end in a NUL. */
typedef struct {
    const char *at;
    size_t length;
} slice;

/* The arguments of "%.*s". */
#define SLICE_FORMAT(piece) (int)(piece).length, (piece).at

static inline slice slice_of(const char *terminated) {
    return (slice){terminated, strlen(terminated)};
}

static inline slice slice_between(const char *start, const char *end) {
    return (slice){start, (size_t)(end - start)};
}

static inline slice slice_from(slice whole, size_t offset) {
    return (slice){whole.at + offset, whole.length - offset};
}

static inline const char *slice_end(slice piece) {
    return piece.at + piece.length;
}

static inline bool slice_equal(slice a, slice b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

/* These two ignore ASCII case, as PHP does in keywords. */
static inline bool slice_starts(slice piece, const char *word) {
    return piece.length >= strlen(word) && strncasecmp(piece.at, word, strlen(word)) == 0;
}

static inline bool slice_is(slice piece, const char *word) {
    return piece.length == strlen(word) && strncasecmp(piece.at, word, piece.length) == 0;
}

static inline const char *slice_find(slice piece, const char *words) {
    return piece.length ? memmem(piece.at, piece.length, words, strlen(words)) : NULL;
}

/* Takes what stands before the first `separator`, or everything, out of `rest`. */
slice slice_cut(slice *rest, char separator);
slice slice_trim(slice piece);

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_word_byte(char byte) {
    return (unsigned)((byte | 0x20) - 'a') < 26 || is_digit(byte) || byte == '_' || (byte & 0x80);
}

static inline ref slice_name(phlat_session *s, slice piece) {
    return make_string(s, piece.at, piece.length);
}

static inline slice name_slice(const phlat_session *s, ref name) {
    byte_span bytes = string_bytes(s, name);
    return (slice){bytes.at, bytes.length};
}

static inline const char *name_text(const phlat_session *s, ref name) {
    return string_bytes(s, name).at;
}

/* A list on the heap. All zeroes is empty; its owner frees `at`. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        uint32_t count, capacity;                                                                  \
    }

void *vector_grow(phlat_session *s, void *items, uint32_t *capacity, size_t item_size);

/* The place of a new last item. */
#define PUSH(s, list)                                                                              \
    ((void)((list).count == (list).capacity &&                                                     \
            ((list).at = vector_grow((s), (list).at, &(list).capacity, sizeof *(list).at))),       \
     &(list).at[(list).count++])

/* Zeroed memory in `pool`. */
void *pool_take(phlat_session *s, arena *pool, size_t size);
void *pool_copy(phlat_session *s, arena *pool, const void *bytes, size_t size);

/* A name, path or message in `pool`, cut short if it has many thousands of bytes. */
char *pool_format(phlat_session *s, arena *pool, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
char *pool_format_list(phlat_session *s, arena *pool, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* A hash table in an arena, from keys other than 0 to pointers. All zeroes is empty. */
typedef struct {
    struct map_slot *slots;
    uint32_t count, capacity;
} key_map;

void *map_get(const key_map *map, uint64_t key);

/* Where the key's pointer is kept, until the next call. It is NULL for a new key. */
void **map_place(phlat_session *s, arena *pool, key_map *map, uint64_t key);

/* Runs `job` under a trap, and frees the scratch memory that it used. */
phlat_status trapped(phlat_session *s, void (*job)(void *), void *state);

/* The same, but returns whether it succeeded; a lack of memory fails the caller too. */
bool attempt(phlat_session *s, void (*job)(void *), void *state);

#endif
