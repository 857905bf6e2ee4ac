/* Probing a hash table for a whole column of keys. A bucket is one line of the processor's cache,
 * and is searched without a branch. */
#ifndef PHLAT_SIMD_BUCKETS_H
#define PHLAT_SIMD_BUCKETS_H

#include "simd/vector.h"

enum { BUCKET_WAYS = 4, BUCKETS_AHEAD = 24 };

typedef uint32_t bucket_lanes __attribute__((vector_size(BUCKET_WAYS * sizeof(uint32_t))));

/* A key is two operands and a 16-bit tag; its answer, a 16-bit code and a type. No key is in two
 * ways. */
typedef struct {
    bucket_lanes a, b;
    bucket_lanes tag_and_code; /* 0 in an empty way. */
    bucket_lanes type;
} answer_bucket;

/* The keys of some rows. */
typedef struct {
    const uint32_t *a, *b, *form;
    const uint32_t *tags; /* By form. */
} answer_columns;

typedef struct {
    const answer_bucket *buckets;
    uint32_t bucket_count; /* A power of two, above 1. */
    answer_columns keys;
    /* Of each key: its tag, its bucket, and what that has for it, or zeroes. `homes` needs room for
     * BUCKETS_AHEAD more. */
    uint32_t *tags, *homes, *codes, *types;
} bucket_probe;

void plain_probe_buckets(const bucket_probe *probe, size_t count);
void vector_probe_buckets(const bucket_probe *probe, size_t count);

static inline void probe_buckets(const bucket_probe *probe, size_t count) {
    VECTOR_OR_PLAIN(probe_buckets, probe, count);
}

#endif
