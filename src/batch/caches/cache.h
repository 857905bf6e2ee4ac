/* A cache in memory: the answers that `phlat warm` stored, by world, form and operands.
 *
 * Types stay as the file has them, numbered entries of text. A packed log's operands are matched to
 * them, and stored results are copied to packed output, without interning anything. For as long as
 * a log's entries are the same as the cache's, its rows simply use the cache's table. */
#ifndef PHLAT_BATCH_CACHES_CACHE_H
#define PHLAT_BATCH_CACHES_CACHE_H

#include "batch/answers/answer_table.h"
#include "batch/caches/cache_match.h"
#include "batch/caches/deferred_world.h"
#include "batch/caches/entry_index.h"
#include "batch/caches/entry_pace.h"
#include "io/input/input.h"
#include "io/packed/handle_map.h"
#include "io/packed/rows.h"

struct phlat_cache {
    input *file; /* All of it is in the window, where types, worlds and mentions stay. */
    type_table *types;
    entry_index *entries;
    string_set worlds;    /* The fingerprints of those in which it has answers. */
    text outlines;        /* A byte_slice for each of those. Version 1 has empty ones. */
    text empty_outline;   /* That of the empty world, which the file does not hold. */
    string_set sources;   /* The digests of the bytes that worlds were read from, */
    text source_worlds;   /* and an array of stored_world for them. */
    value mention_counts; /* A column: how many names each entry mentions. Nil in version 1. */
    byte_slice mentions;  /* The keys of those names; 0 stands for any name. */
    string_set tags;      /* Each is a world's fingerprint and a form. */
    answer_table answers;
    stored_world first_world; /* Its bytes are empty if there is none. */
    bool is_base;             /* The logs were started in that world. */
    phlat_world *world;
};

/* Fills a cache that is all zeroes. If that fails, no answer may be taken from it, but its first
 * world is good if it has one. */
phlat_status cache_read(phlat_session *s, const char *path, phlat_cache *cache);

/* Links `cache->world` from the first world, if there is one, without trusting its directory. */
phlat_status cache_build_world(phlat_session *s, phlat_cache *cache);

/* The world that was read from these very bytes when the cache was made, or NULL. */
const stored_world *cache_recognise(const phlat_cache *cache, byte_slice bytes, bool is_file);

world_digest cache_world_numbered(const phlat_cache *cache, uint32_t number);
bool cache_has_world(const phlat_cache *cache, const world_digest *world);

/* The bytes that stand for a form in a world, in `key`. */
byte_slice cache_tag_key(phlat_session *s, const world_digest *world, const query_form *form,
                         text *key);

/* One thread's use of a cache. Set `cache`, which may be NULL, and leave the rest zero. */
typedef struct {
    const phlat_cache *cache;
    cache_match match;        /* Borrowed. */
    deferred_world *deferred; /* The world that the session is yet to enter, or NULL. */
    handle_map numbers;
    entry_pace pace;
    text spelling;
    uint64_t hits;
} cache_view;

void cache_view_free(cache_view *view);

/* Says which answers hold in the session's new world, which may be a deferred one. */
void cache_view_enter(cache_view *view, const cache_match *match, deferred_world *deferred);

/* Must come before anything that reads the world. It fails through the session. */
void cache_view_need_world(phlat_session *s, cache_view *view);

/* Answers what it can of the `count` rows that `open` lists in order, leaves the others there,
 * and says how many they are. */
uint32_t cache_answer_rows(phlat_session *s, cache_view *view, row_block *rows, uint32_t *open,
                           uint32_t count);

/* The answer to one query, with a code of 0 if there is none. Its type is an entry of the cache. */
batch_answer cache_answer(phlat_session *s, cache_view *view, uint32_t tag, ref a, ref b);

/* 0 if the cache has no answer of this form in the present world. */
uint32_t cache_tag(phlat_session *s, cache_view *view, const query_form *form);

#endif
