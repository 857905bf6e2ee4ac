/* A hash of a world's declarations. Numbers go in little-endian, names as their bytes and types as
 * trees, each with its length first, so that no handle and no boundary is left to chance. */
#define XXH_INLINE_ALL
#include <endian.h>
#include <xxhash.h>

#include "core/world/making.h"

typedef struct {
    const phlat_session *s;
    XXH3_state_t state;
} hasher;

static void add_number(hasher *h, uint64_t number) {
    uint64_t bytes = htole64(number);
    (void)XXH3_128bits_update(&h->state, &bytes, sizeof bytes);
}

/* `type` may be 0, or a name. */
static void add_type(hasher *h, ref type) {
    uint32_t count = type ? node_of(h->s, type)->count : 0;
    add_number(h, (uint64_t)count << 32 | kind_of(type));
    if (!type)
        return;
    if (kind_of(type) == KIND_UNION) {
        for (uint32_t i = 0; i < count; i++)
            add_type(h, members_of(h->s, type).at[i]);
        return;
    }
    const element *found = element_of(h->s, type);
    add_number(h, found->is.flags);
    add_number(h, (uint64_t)found->is.lo);
    if (is_string_literal(h->s, type)) {
        byte_span bytes = string_bytes(h->s, type);
        (void)XXH3_128bits_update(&h->state, bytes.at, bytes.length);
        return;
    }
    add_number(h, (uint64_t)found->is.hi);
    add_type(h, found->is.name);
    add_type(h, found->is.member);
    for (uint32_t i = 0; i < count; i++) {
        add_number(h, (uint64_t)found->parts[i].flags << 16 | found->parts[i].flow);
        add_type(h, found->parts[i].key);
        add_type(h, found->parts[i].type);
    }
}

static void add_members(hasher *h, member_span members) {
    add_number(h, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        add_type(h, members.at[i].name);
        add_type(h, members.at[i].type);
    }
}

static void add_class(hasher *h, const class_declaration *declared) {
    add_type(h, declared->name);
    add_type(h, declared->backing);
    add_number(h, (uint64_t)declared->template_count << 16 | (uint64_t)declared->kinds << 8 |
                      declared->flags);
    for (uint32_t i = 0; i < declared->template_count; i++) {
        add_type(h, declared->templates[i].name);
        add_type(h, declared->templates[i].bound);
        add_type(h, declared->templates[i].fallback);
        add_number(h, declared->templates[i].variance);
    }
    for (member_list list = 0; list < LIST_COUNT; list++)
        add_members(h, declared_members(declared, list));
}

uint64_t declaration_digest(const phlat_session *s, const class_declaration *declared) {
    hasher h = {s};
    (void)XXH3_128bits_reset(&h.state);
    add_class(&h, declared);
    return XXH3_128bits_digest(&h.state).low64;
}

uint64_t members_digest(const phlat_session *s, member_span members) {
    hasher h = {s};
    (void)XXH3_128bits_reset(&h.state);
    add_members(&h, members);
    return XXH3_128bits_digest(&h.state).low64;
}

bool world_fingerprint(phlat_session *s, const phlat_world *world, world_digest *out) {
    world = world_whole(s, world);
    if (world->source)
        return false;
    hasher h = {s};
    (void)XXH3_128bits_reset(&h.state);
    add_members(&h, world->aliases.all);
    add_members(&h, world->constants.all);
    for (uint32_t i = 0; i < world->declared_count; i++)
        add_class(&h, world->declared[i]);
    XXH128_hash_t digest = XXH3_128bits_digest(&h.state);
    *out = (world_digest){digest.low64, digest.high64};
    return true;
}
