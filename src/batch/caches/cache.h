/* A cache in memory: the answers that `phlat warm` stored, by world, form and operands.
 *
 * Types stay as the file has them, numbered entries of text. A packed log's operands are matched to
 * them, and stored results are copied to packed output, without interning anything. */
#ifndef PHLAT_BATCH_CACHES_CACHE_H
#define PHLAT_BATCH_CACHES_CACHE_H

#include "batch/answers/answer_table.h"
#include "core/world/builder.h"
#include "io/packed/handle_map.h"
#include "io/packed/rows.h"

struct phlat_cache {
    type_table *types;
    string_set entries; /* The same types under the same numbers, to be found by their bytes. */
    string_set worlds;  /* The fingerprints of those in which it has answers. */
    string_set tags;    /* Each is a world's fingerprint and a form. */
    answer_table answers;
    text first_world; /* As msgpack; empty if there is none. */
    bool is_base;     /* The logs were started in that world. */
    phlat_world *world;
};

/* Fills a cache that is all zeroes. If that fails, no answer may be taken from it, but its first
 * world is good if it has one. */
phlat_status cache_read(phlat_session *s, const char *path, phlat_cache *cache);

/* Builds `cache->world` from the first world, if there is one. */
phlat_status cache_build_world(phlat_session *s, phlat_cache *cache);

bool cache_has_world(const phlat_cache *cache, const world_digest *world);

/* The bytes that stand for a form in a world, in `key`. */
byte_slice cache_tag_key(phlat_session *s, const world_digest *world, const query_form *form,
                         text *key);

/* One thread's use of a cache. Set `cache`, which may be NULL, and leave the rest zero. */
typedef struct {
    const phlat_cache *cache;
    bool in_known_world;
    world_digest world;
    handle_map numbers;
    text spelling;
    uint64_t hits;
} cache_view;

void cache_view_free(cache_view *view);

/* Says what the session's world now is; NULL if its content is not known. */
void cache_view_enter(cache_view *view, const world_digest *world);

/* Answers what it can of `count` rows, leaves the others in `open`, and says how many they are. */
uint32_t cache_answer_rows(phlat_session *s, cache_view *view, row_block *rows, uint32_t *open,
                           uint32_t count);

/* The answer to one query, with a code of 0 if there is none. Its type is an entry of the cache. */
batch_answer cache_answer(phlat_session *s, cache_view *view, uint32_t tag, ref a, ref b);

/* 0 if the cache has no answer of this form in the present world. */
uint32_t cache_tag(phlat_session *s, cache_view *view, const query_form *form);

#endif
