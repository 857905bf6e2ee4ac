#include "io/packed/string_set.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "core/base/memory.h"

enum { FIRST_CAPACITY = 64, MAX_STRINGS = 1 << 30 };

int slice_compare(byte_slice a, byte_slice b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    int order = shared > 0 ? memcmp(a.at, b.at, shared) : 0;
    return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

byte_slice scratch_copy(phlat_session *s, const text *written) {
    text_check(s, written);
    char *copy = scratch_alloc(s, written->length);
    if (written->length > 0)
        memcpy(copy, written->bytes, written->length);
    return (byte_slice){copy, written->length};
}

uint32_t string_list_close(phlat_session *s, string_list *list) {
    text_reserve(&list->bytes, 0);
    text_check(s, &list->bytes);
    text_append(&list->ends, &list->bytes.length, sizeof(size_t));
    text_check(s, &list->ends);
    return ++list->count;
}

uint32_t string_list_push(phlat_session *s, string_list *list, byte_slice string) {
    text_append(&list->bytes, string.at, string.length);
    return string_list_close(s, list);
}

void string_list_abandon(string_list *list) {
    list->bytes.length = list->count ? ((const size_t *)list->ends.bytes)[list->count - 1] : 0;
}

void string_list_clear(string_list *list) {
    text_clear(&list->bytes);
    text_clear(&list->ends);
    list->count = 0;
}

void string_list_free(string_list *list) {
    text_free(&list->bytes);
    text_free(&list->ends);
    list->count = 0;
}

static uint32_t hash_of(byte_slice string) {
    return (uint32_t)XXH3_64bits(string.at, string.length);
}

/* The slot that holds `string`, or the empty one where it belongs. */
static uint64_t *find_slot(const string_set *set, byte_slice string, uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        uint64_t *slot = &set->slots[i & (set->capacity - 1)];
        if (!*slot || (*slot >> 32 == hash &&
                       slice_equals(string_list_get(&set->list, (uint32_t)*slot), string)))
            return slot;
    }
}

uint32_t string_set_find(const string_set *set, byte_slice string) {
    return set->slots ? (uint32_t)*find_slot(set, string, hash_of(string)) : 0;
}

/* The first number with this hash, which is nearly always the one wanted; or 0. */
static inline uint32_t likely_number(const string_set *set, uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        uint64_t slot = set->slots[i & (set->capacity - 1)];
        if (!slot || slot >> 32 == hash)
            return (uint32_t)slot;
    }
}

/* Each loop asks for the memory that the next will need. */
void string_set_find_many(const string_set *set, const byte_slice *strings, size_t count,
                          uint32_t *numbers) {
    if (set->list.count == 0) {
        memset(numbers, 0, count * sizeof *numbers);
        return;
    }
    uint32_t hashes[STRING_BATCH];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = strings[i].at ? hash_of(strings[i]) : 0;
        __builtin_prefetch(&set->slots[hashes[i] & (set->capacity - 1)]);
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] = strings[i].at ? likely_number(set, hashes[i]) : 0;
        __builtin_prefetch((const size_t *)set->list.ends.bytes + numbers[i] - (numbers[i] > 0));
    }
    for (size_t i = 0; i < count; i++) {
        byte_slice likely = string_list_get(&set->list, numbers[i] + !numbers[i]);
        __builtin_prefetch(likely.at);
        __builtin_prefetch(likely.at + likely.length);
    }
    for (size_t i = 0; i < count; i++)
        if (numbers[i] && !slice_equals(string_list_get(&set->list, numbers[i]), strings[i]))
            numbers[i] = (uint32_t)*find_slot(set, strings[i], hashes[i]);
}

void string_set_reserve(phlat_session *s, string_set *set, size_t count) {
    if (count * 3 <= (size_t)set->capacity * 2)
        return;
    if (count > MAX_STRINGS)
        session_fail(s, PHLAT_ERR_LIMIT, "more than %d distinct texts", MAX_STRINGS);
    uint32_t capacity = set->capacity ? set->capacity : FIRST_CAPACITY;
    while (count * 3 > (size_t)capacity * 2)
        capacity *= 2;
    uint64_t *slots = mem_zalloc(capacity * sizeof *slots);
    if (!slots)
        session_fail_memory(s);
    for (uint32_t old = 0; old < set->capacity; old++) {
        if (!set->slots[old])
            continue;
        uint32_t i = (uint32_t)(set->slots[old] >> 32);
        while (slots[i & (capacity - 1)])
            i++;
        slots[i & (capacity - 1)] = set->slots[old];
    }
    mem_free(set->slots);
    set->slots = slots;
    set->capacity = capacity;
}

uint32_t string_set_add(phlat_session *s, string_set *set, byte_slice string) {
    string_set_reserve(s, set, (size_t)set->list.count + 1);
    uint32_t hash = hash_of(string);
    uint64_t *slot = find_slot(set, string, hash);
    if (!*slot)
        *slot = (uint64_t)hash << 32 | string_list_push(s, &set->list, string);
    return (uint32_t)*slot;
}

void string_set_clear(string_set *set) {
    if (set->list.count > 0)
        memset(set->slots, 0, set->capacity * sizeof *set->slots);
    string_list_clear(&set->list);
}

void string_set_free(string_set *set) {
    string_list_free(&set->list);
    mem_free(set->slots);
    *set = (string_set){0};
}
