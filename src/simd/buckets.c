#include "simd/buckets.h"

#include <string.h>

#include "simd/words.h"

static inline void find_tags(const bucket_probe *probe, size_t from, size_t count) {
#pragma GCC unroll 4
    for (size_t i = from; i < count; i++)
        probe->tags[i] = probe->keys.tags[probe->keys.form[i]];
    memset(probe->homes + count, 0, BUCKETS_AHEAD * sizeof *probe->homes);
}

static inline void find_homes(const bucket_probe *probe, size_t from, size_t count) {
    for (size_t i = from; i < count; i++)
        probe->homes[i] =
            bucket_home(probe->bucket_count, probe->keys.a[i], probe->keys.b[i], probe->tags[i]);
}

static inline void search_homes(const bucket_probe *probe, size_t from, size_t count) {
    for (size_t i = from; i < count; i++) {
        __builtin_prefetch(&probe->buckets[probe->homes[i + BUCKETS_AHEAD]]);
        const answer_bucket *bucket = &probe->buckets[probe->homes[i]];
        uint32_t code = 0;
        uint32_t type = 0;
        for (size_t way = 0; way < BUCKET_WAYS; way++) {
            uint32_t found = 0 - (uint32_t)((bucket->a[way] == probe->keys.a[i]) &
                                            (bucket->b[way] == probe->keys.b[i]) &
                                            (bucket->tag_and_code[way] >> 16 == probe->tags[i]));
            code |= bucket->tag_and_code[way] & found;
            type |= bucket->type[way] & found;
        }
        probe->codes[i] = code & UINT16_MAX;
        probe->types[i] = type;
    }
}

void plain_probe_buckets(const bucket_probe *probe, size_t count) {
    const bucket_probe own = *probe;
    find_tags(&own, 0, count);
    find_homes(&own, 0, count);
    search_homes(&own, 0, count);
}

#if VECTOR_LANES

/* A vector holds the ways of one bucket in each four lanes, so it takes four to search as many
 * buckets as it has lanes. */
LANES_TARGET static inline void search_lanes(const bucket_probe *probe, size_t at) {
    words a[4], b[4], tags[4], codes[4], types[4];
    words_spread(words_load(probe->keys.a + at), a);
    words_spread(words_load(probe->keys.b + at), b);
    words_spread(words_load(probe->tags + at), tags);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        const answer_bucket *low = &probe->buckets[probe->homes[at + i]];
        const answer_bucket *high = &probe->buckets[probe->homes[at + i + VECTOR_LANES - 4]];
        words tagged = words_load_quads(&low->tag_and_code, &high->tag_and_code);
        words found =
            (words)((words_load_quads(&low->a, &high->a) == a[i]) &
                    (words_load_quads(&low->b, &high->b) == b[i]) & (tagged >> 16 == tags[i]));
        codes[i] = tagged & found;
        types[i] = words_load_quads(&low->type, &high->type) & found;
    }
    words_store(probe->codes + at, words_sum_quads(codes) & UINT16_MAX);
    words_store(probe->types + at, words_sum_quads(types));
}

/* The tags of a few forms fit in registers. It says how many rows it did. */
LANES_TARGET static inline size_t find_few_tags(const bucket_probe *probe, size_t count) {
    uint32_t few[WORDS_TABLE] = {0};
    if (probe->form_count == 0 || probe->form_count > WORDS_TABLE)
        return 0;
    memcpy(few, probe->keys.tags, probe->form_count * sizeof *few);
    for (size_t i = 0; i < count; i += VECTOR_LANES)
        words_store(probe->tags + i, words_look_up(few, words_load(probe->keys.form + i)));
    return count;
}

LANES_TARGET void vector_probe_buckets(const bucket_probe *probe, size_t count) {
    const bucket_probe own = *probe;
    size_t whole = count - count % VECTOR_LANES;
    find_tags(&own, find_few_tags(&own, whole), count);
    for (size_t i = 0; i < whole; i += VECTOR_LANES) {
        words b = words_load(own.keys.b + i);
        words hash = BUCKET_MIX(words_load(own.keys.a + i), b, words_load(own.tags + i));
        words_store(own.homes + i, BUCKET_OF(hash, own.bucket_count));
    }
    find_homes(&own, whole, count);
    for (size_t i = 0; i < whole; i += VECTOR_LANES) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < VECTOR_LANES; lane++)
            __builtin_prefetch(&own.buckets[own.homes[i + lane + BUCKETS_AHEAD]]);
        search_lanes(&own, i);
    }
    search_homes(&own, whole, count);
}

#endif
