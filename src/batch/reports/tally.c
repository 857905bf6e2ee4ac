#include "batch/reports/tally.h"

#include "core/base/memory.h"
#include "core/types/node.h"
#include "io/packed/string_set.h"

enum { FIRST_CAPACITY = 1 << 10, MOST_KEYS = 1 << 30, AHEAD = 16 };

void tally_free(tally *self) {
    mem_free(self->slots);
    text_free(&self->carries);
    *self = (tally){0};
}

/* Homes keep their order when the table grows, so growing reads and writes it in order. */
static inline size_t home_of(uint64_t key, size_t capacity) {
    return hash_finish(hash_step(0, key)) * capacity >> 32;
}

/* The slot that has the key, or the empty one where it belongs. */
static inline tally_slot *slot_for(tally_slot *slots, size_t capacity, uint64_t key) {
    size_t at = home_of(key, capacity);
    while (slots[at].key != key && slots[at].number)
        at = (at + 1) & (capacity - 1);
    return &slots[at];
}

static void make_room(phlat_session *s, tally *self, size_t keys) {
    if (keys > MOST_KEYS)
        session_fail(s, PHLAT_ERR_LIMIT, "a report holds at most %d pairs", MOST_KEYS);
    size_t capacity = self->capacity ? self->capacity : FIRST_CAPACITY;
    while (keys * 4 > capacity * 3)
        capacity *= 2;
    if (capacity == self->capacity)
        return;
    tally_slot *slots = mem_zalloc(capacity * sizeof *slots);
    if (!slots)
        session_fail_memory(s);
    for (size_t i = 0; i < self->capacity; i++)
        if (self->slots[i].number)
            *slot_for(slots, capacity, self->slots[i].key) = self->slots[i];
    mem_free(self->slots);
    self->slots = slots;
    self->capacity = capacity;
}

void tally_add(phlat_session *s, tally *self, const uint64_t *keys, size_t count,
               uint32_t *numbers) {
    make_room(s, self, self->keys + count);
    tally_slot *slots = self->slots;
    size_t capacity = self->capacity;
    uint32_t last = self->keys;
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            __builtin_prefetch(&slots[home_of(keys[i + AHEAD], capacity)]);
        tally_slot *slot = slot_for(slots, capacity, keys[i]);
        if (!slot->number)
            *slot = (tally_slot){keys[i], ++last};
        numbers[i] = slot->number;
        if (++slot->count == 0)
            text_append(&self->carries, &slot->number, sizeof slot->number);
    }
    self->keys = last;
    text_check(s, &self->carries);
}

uint64_t tally_count(const tally *self, const tally_slot *slot) {
    uint64_t count = slot->count;
    for (size_t i = 0; i < self->carries.length / sizeof slot->number; i++)
        count += (uint64_t)(((const uint32_t *)self->carries.bytes)[i] == slot->number) << 32;
    return count;
}
