#include "batch/caches/cache_match.h"

#include "batch/caches/cache.h"
#include "core/base/memory.h"
#include "core/world/outline.h"
#include "io/packed/column.h"

/* Only the last few cached worlds are compared, so that a log of many worlds stays linear. */
enum { MOST_COMPARED = 8 };

void cache_match_free(cache_match *match) {
    mem_free(match->stale);
    *match = (cache_match){0};
}

/* For each entry, whether it mentions one of the names. In scratch memory. */
static bool *find_stale(phlat_session *s, const phlat_cache *cache, const ref_map *changed) {
    const type_table *types = cache->types;
    uint32_t *counts = SCRATCH(s, uint32_t, types->count + 1);
    (void)column_read(&cache->mention_counts, types->count, counts);
    const name_key *keys = memcpy(scratch_alloc(s, cache->mentions.length), cache->mentions.at,
                                  cache->mentions.length);
    bool *stale = SCRATCH(s, bool, types->count + 1);
    stale[0] = false;
    for (uint32_t entry = 1; entry <= types->count; entry++) {
        bool found = false;
        for (uint32_t i = 0; i < counts[entry - 1]; i++, keys++)
            found |= !*keys || ref_map_get(changed, *keys);
        ref_span members = type_cell_members(s, types, entry);
        for (uint32_t i = 0; i < members.count; i++)
            found |= stale[members.at[i]];
        stale[entry] = found;
    }
    return stale;
}

static size_t count_surviving(const phlat_cache *cache, const world_digest *world,
                              const bool *stale) {
    size_t count = 0;
    for (uint32_t i = 0; i < cache->answers.count; i++) {
        const answer_bucket *bucket = &cache->answers.buckets[i];
        for (int way = 0; way < BUCKET_WAYS && bucket->tag_and_code[way]; way++) {
            byte_slice tag = string_list_get(&cache->tags.list, bucket->tag_and_code[way] >> 16);
            count += !stale[bucket->a[way]] && !stale[bucket->b[way]] &&
                     memcmp(tag.at, world, sizeof *world) == 0;
        }
    }
    return count;
}

static void keep_match(phlat_session *s, const phlat_cache *cache, const world_digest *world,
                       const bool *stale, cache_match *out) {
    size_t size = (size_t)cache->types->count + 1;
    cache_match_free(out);
    bool *kept = mem_alloc(size);
    if (!kept)
        session_fail_memory(s);
    *out = (cache_match){true, *world, memcpy(kept, stale, size)};
}

static outline_span stored_outline(phlat_session *s, const phlat_cache *cache, uint32_t number) {
    byte_slice bytes = ((const byte_slice *)cache->outlines.bytes)[number - 1];
    uint32_t count = (uint32_t)(bytes.length / sizeof(outline_entry));
    outline_entry *entries = SCRATCH(s, outline_entry, count + 1);
    if (count > 0)
        memcpy(entries, bytes.at, count * sizeof *entries);
    return (outline_span){entries, count};
}

void cache_match_world(phlat_session *s, const phlat_cache *cache, const phlat_world *world,
                       const world_digest *fingerprint, cache_match *out) {
    if (cache_has_world(cache, fingerprint))
        *out = (cache_match){true, *fingerprint};
    /* A run starts in the empty world, and most leave it before their first query. */
    if (out->found || !cache->mentions.at || world == s->store->empty_world)
        return;
    arena_mark mark = arena_save(&s->scratch);
    world_outline now = outline_of(s, world);
    size_t most = 0;
    uint32_t last = cache->worlds.list.count;
    for (uint32_t number = last; number > 0 && last - number < MOST_COMPARED; number--) {
        /* A world that has no outline differs in everything. */
        ref_map changed = outline_changes(s, &now, stored_outline(s, cache, number));
        if (ref_map_get(&changed, NAME_KEY_COMMON))
            continue;
        world_digest candidate = cache_world_numbered(cache, number);
        const bool *stale = find_stale(s, cache, &changed);
        size_t surviving = count_surviving(cache, &candidate, stale);
        if (surviving > most) {
            most = surviving;
            keep_match(s, cache, &candidate, stale, out);
        }
    }
    arena_restore(&s->scratch, mark);
}
