/* A hash table of whole answers, behind both the memo and the cache. A key is two operands and a
 * tag, which stands for a form in a world. A bucket is one line of the processor's cache, and is
 * searched without a branch. */
#ifndef PHLAT_BATCH_ANSWER_TABLE_H
#define PHLAT_BATCH_ANSWER_TABLE_H

#include "core/base/session.h"

enum { BUCKET_WAYS = 4, MAX_TAG = UINT16_MAX };

typedef struct {
    uint64_t operands[BUCKET_WAYS];
    uint64_t answers[BUCKET_WAYS]; /* [tag: 16][code: 16][type: 32]; 0 in an empty place. */
} answer_bucket;

typedef struct {
    uint64_t operands;
    uint32_t tag; /* From 1. */
} answer_key;

/* All zeroes is a table with no room. */
typedef struct {
    answer_bucket *buckets;
    uint32_t count;
} answer_table;

/* Replaces the table by an empty one. */
void answer_table_reset(phlat_session *s, answer_table *table, size_t buckets);
void answer_table_free(answer_table *table);

static inline answer_key answer_key_of(uint32_t a, uint32_t b, uint32_t tag) {
    return (answer_key){(uint64_t)a << 32 | b, tag};
}

static inline uint32_t answer_code(uint64_t answer) {
    return (uint16_t)(answer >> 32);
}

static inline uint32_t answer_type(uint64_t answer) {
    return (uint32_t)answer;
}

static inline uint32_t answer_home(const answer_table *table, answer_key key) {
    uint64_t mixed = (key.operands + key.tag * 0x2545F4914F6CDD1DU) * 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93U;
    return (uint32_t)((mixed >> 32) * table->count >> 32);
}

/* The answer, or 0 if the bucket has none. */
static inline uint64_t bucket_find(const answer_bucket *bucket, answer_key key) {
    uint64_t found = 0;
#pragma GCC unroll 4
    for (size_t way = 0; way < BUCKET_WAYS; way++) {
        uint64_t answer = bucket->answers[way];
        uint64_t difference = (bucket->operands[way] ^ key.operands) | (answer >> 48 ^ key.tag);
        found |= answer & (0 - (uint64_t)(difference == 0));
    }
    return found;
}

/* If the bucket is full, its oldest answer gives way. */
static inline void bucket_push(answer_bucket *bucket, answer_key key, uint32_t code,
                               uint32_t type) {
#pragma GCC unroll 4
    for (size_t way = BUCKET_WAYS - 1; way > 0; way--) {
        bucket->operands[way] = bucket->operands[way - 1];
        bucket->answers[way] = bucket->answers[way - 1];
    }
    bucket->operands[0] = key.operands;
    bucket->answers[0] = (uint64_t)key.tag << 48 | (uint64_t)code << 32 | type;
}

/* In a table that forgets nothing, an answer lies in the first bucket from its home that had room.
 * Gives the bucket that has the answer or, if `*answer` is 0, the one where it belongs. The table
 * must not be full. */
static inline answer_bucket *answer_table_seek(const answer_table *table, uint32_t home,
                                               answer_key key, uint64_t *answer) {
    for (;; home = home + 1 < table->count ? home + 1 : 0) {
        answer_bucket *bucket = &table->buckets[home];
        *answer = bucket_find(bucket, key);
        if (*answer || !bucket->answers[BUCKET_WAYS - 1])
            return bucket;
    }
}

#endif
