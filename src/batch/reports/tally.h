/* Counts of 64-bit keys, which are added a column at a time and numbered as they first come. A key
 * and its count lie side by side, so each costs one load from memory. All zeroes is an empty one.
 */
#ifndef PHLAT_BATCH_REPORTS_TALLY_H
#define PHLAT_BATCH_REPORTS_TALLY_H

#include "core/session/session.h"

typedef struct {
    uint64_t key;
    uint32_t number; /* From 1; 0 in an empty slot. */
    uint32_t count;  /* Its low half. */
} tally_slot;

typedef struct {
    tally_slot *slots;
    size_t capacity;
    uint32_t keys;
    text carries; /* An array with a key's number for each time that its count has wrapped. */
} tally;

void tally_free(tally *self);

/* Counts each key once, and gives its number. It fails through the session. */
void tally_add(phlat_session *s, tally *self, const uint64_t *keys, size_t count,
               uint32_t *numbers);

uint64_t tally_count(const tally *self, const tally_slot *slot);

#endif
