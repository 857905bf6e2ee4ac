/* A hash table of whole answers, behind both the memo and the cache. A key is two operands and a
 * tag, which stands for a form in a world. */
#ifndef PHLAT_BATCH_ANSWERS_ANSWER_TABLE_H
#define PHLAT_BATCH_ANSWERS_ANSWER_TABLE_H

#include "batch/answers/evaluate.h"
#include "simd/buckets.h"

enum { MAX_TAG = UINT16_MAX, ANSWERS_AHEAD = 16 };

typedef struct {
    uint32_t a, b;
    uint32_t tag; /* From 1. */
} answer_key;

static inline answer_key answer_key_at(const answer_columns *keys, size_t index) {
    return (answer_key){keys->a[index], keys->b[index], keys->tags[keys->form[index]]};
}

/* All zeroes is a table with no room. */
typedef struct {
    answer_bucket *buckets;
    uint32_t count;
} answer_table;

/* Replaces the table by an empty one. `buckets` is a power of two, above 1. */
void answer_table_reset(phlat_session *s, answer_table *table, size_t buckets);
void answer_table_free(answer_table *table);

static inline uint32_t answer_home(const answer_table *table, answer_key key) {
    return bucket_home(table->count, key.a, key.b, key.tag);
}

/* The homes of a block's rows, in scratch memory, with ANSWERS_AHEAD more to read ahead into. */
uint32_t *answer_homes(phlat_session *s, const answer_table *table, const answer_columns *keys,
                       uint32_t count);

/* The answer's code is 0 if the bucket has none. No key is in two ways. */
static inline batch_answer bucket_find(const answer_bucket *bucket, answer_key key) {
    bucket_lanes found = (bucket_lanes)((bucket->a == key.a) & (bucket->b == key.b) &
                                        (bucket->tag_and_code >> 16 == key.tag));
    bucket_lanes codes = bucket->tag_and_code & found;
    bucket_lanes types = bucket->type & found;
    bucket_lanes pairs = __builtin_shufflevector(codes, types, 0, 4, 1, 5) |
                         __builtin_shufflevector(codes, types, 2, 6, 3, 7);
    pairs |= __builtin_shufflevector(pairs, pairs, 2, 3, 2, 3);
    return (batch_answer){(uint16_t)pairs[0], pairs[1]};
}

static inline bucket_lanes lanes_push(bucket_lanes old, uint32_t first) {
    return __builtin_shufflevector(old, (bucket_lanes){0}, 4, 0, 1, 2) | (bucket_lanes){first};
}

/* If the bucket is full, its oldest answer gives way. */
static inline void bucket_push(answer_bucket *bucket, answer_key key, batch_answer answer) {
    *bucket = (answer_bucket){lanes_push(bucket->a, key.a), lanes_push(bucket->b, key.b),
                              lanes_push(bucket->tag_and_code, key.tag << 16 | answer.code),
                              lanes_push(bucket->type, answer.type)};
}

/* In a table that forgets nothing, an answer lies in the first bucket from its home that had room.
 * Gives the bucket that has the answer or, if there is none, the one where it belongs. The table
 * must not be full. */
static inline answer_bucket *answer_table_seek(const answer_table *table, uint32_t home,
                                               answer_key key, batch_answer *answer) {
    for (;; home = home + 1 < table->count ? home + 1 : 0) {
        answer_bucket *bucket = &table->buckets[home];
        *answer = bucket_find(bucket, key);
        if (answer->code || !bucket->tag_and_code[BUCKET_WAYS - 1])
            return bucket;
    }
}

#endif
