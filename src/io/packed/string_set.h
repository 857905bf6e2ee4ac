/* Numbered strings of bytes. Numbers start at 1, so that 0 can mean "none". All zeroes is an empty
 * list or set, and running out of memory fails through the session. */
#ifndef PHLAT_IO_PACKED_STRING_SET_H
#define PHLAT_IO_PACKED_STRING_SET_H

#include "core/session/session.h"

/* Borrowed bytes, with no final NUL. */
typedef struct {
    const char *at;
    size_t length;
} byte_slice;

static inline byte_slice slice_of_text(const text *whole) {
    return (byte_slice){whole->bytes, whole->length};
}

static inline bool slice_equals(byte_slice a, byte_slice b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

int slice_compare(byte_slice a, byte_slice b);

static inline void text_check(phlat_session *s, const text *written) {
    if (written->failed)
        session_fail_memory(s);
}

byte_slice scratch_copy(phlat_session *s, const text *written);

typedef struct {
    text bytes;
    text ends; /* A size_t for each string. */
    uint32_t count;
} string_list;

/* Ends the string that was written to `list->bytes` since the last, and gives its number. */
uint32_t string_list_close(phlat_session *s, string_list *list);
uint32_t string_list_push(phlat_session *s, string_list *list, byte_slice string);

/* Drops what was written to `list->bytes` since the last string ended. */
void string_list_abandon(string_list *list);
void string_list_clear(string_list *list);
void string_list_free(string_list *list);

/* Valid until the list changes. */
static inline byte_slice string_list_get(const string_list *list, uint32_t number) {
    const size_t *ends = (const size_t *)list->ends.bytes;
    size_t start = number > 1 ? ends[number - 2] : 0;
    return (byte_slice){list->bytes.bytes + start, ends[number - 1] - start};
}

/* A list without repeats. Any number of threads may search one that no longer changes. */
typedef struct {
    string_list list;
    uint64_t *slots; /* hash << 32 | number */
    uint32_t capacity;
} string_set;

/* The number of `string`, or 0 if it is absent. */
uint32_t string_set_find(const string_set *set, byte_slice string);

/* The number of `string`, which is the next one if it is new. */
uint32_t string_set_add(phlat_session *s, string_set *set, byte_slice string);

/* Makes room for `count` strings in all. */
void string_set_reserve(phlat_session *s, string_set *set, size_t count);

/* string_set_find() for at most STRING_BATCH strings, whose loads then overlap. One whose `at` is
 * NULL is absent. */
enum { STRING_BATCH = 64 };
void string_set_find_many(const string_set *set, const byte_slice *strings, size_t count,
                          uint32_t *numbers);

void string_set_clear(string_set *set);
void string_set_free(string_set *set);

#endif
