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

/* Both take numbers or vectors. The count of buckets is a power of two, above 1. */
#define BUCKET_MIX(a, b, tag) ((a)*0x9E3779B1U + ((b)*0x85EBCA6BU ^ (b) >> 15) + (tag)*0x27D4EB2FU)
#define BUCKET_OF(mix, count) (((mix) ^ (mix) >> 16) * 0xC2B2AE35U >> (32 - __builtin_ctz(count)))

static inline uint32_t bucket_home(uint32_t count, uint32_t a, uint32_t b, uint32_t tag) {
    uint32_t mix = BUCKET_MIX(a, b, tag);
    return BUCKET_OF(mix, count);
}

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
    uint32_t form_count; /* Of the keys' `tags`; 0 if that is not known. */
} bucket_probe;

void plain_probe_buckets(const bucket_probe *probe, size_t count);
void vector_probe_buckets(const bucket_probe *probe, size_t count);

static inline void probe_buckets(const bucket_probe *probe, size_t count) {
    VECTOR_OR_PLAIN(probe_buckets, probe, count);
}

#endif
