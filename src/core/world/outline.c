#include "core/world/outline.h"

#include <stdlib.h>
#include <xxhash.h>

#include "core/world/making.h"

/* A pattern such as `E_*` reaches all the global constants, under this name. */
static const char ALL_CONSTANTS[] = "*";

/* Beside the world's `known` ones, the classes that the core looks up by itself. */
static const char *const CORE_CLASSES[] = {"ArrayAccess", "stdClass"};

/* ---- Names ---- */

/* FNV-1a, blind to case and to a leading `\`. `Foo::bar` and `Foo::bar()` count as `Foo`. */
static name_key key_of_text(const char *name) {
    uint32_t hash = 2166136261U;
    for (name += strspn(name, "\\"); *name && *name != ':' && *name != '('; name++)
        hash = (hash ^ ((uint8_t)*name | 0x20U)) * 16777619U;
    return hash > NAME_KEY_COMMON ? hash : NAME_KEY_COMMON + 1;
}

static name_key key_of(const phlat_session *s, ref name) {
    return key_of_text(name_text(s, name));
}

void outline_mentions(phlat_session *s, ref type, ref_list *keys) {
    if (!type)
        return;
    uint32_t count = node_of(s, type)->count;
    if (kind_of(type) == KIND_UNION) {
        for (uint32_t i = 0; i < count; i++)
            outline_mentions(s, members_of(s, type).at[i], keys);
        return;
    }
    if (is_string_literal(s, type)) {
        ref_list_push(s, keys, key_of(s, type));
        return;
    }
    const element *found = element_of(s, type);
    if (found->is.name && strchr(name_text(s, found->is.name), '*'))
        ref_list_push(s, keys, key_of_text(ALL_CONSTANTS));
    outline_mentions(s, found->is.name, keys);
    outline_mentions(s, found->is.member, keys);
    for (uint32_t i = 0; i < count; i++) {
        outline_mentions(s, found->parts[i].key, keys);
        outline_mentions(s, found->parts[i].type, keys);
    }
}

/* ---- Making an outline ---- */

typedef struct {
    phlat_session *s;
    world_outline made;
    outline_entry *entries;
    uint32_t count;
} outliner;

/* What was put in `used` since the last entry is mentioned by this one. */
static void add_entry(outliner *o, name_key key, uint64_t digest) {
    o->entries[o->count++] = (outline_entry){key, {(uint32_t)digest, (uint32_t)(digest >> 32)}};
    while (o->made.users.count < o->made.used.count)
        ref_list_push(o->s, &o->made.users, key);
}

static uint64_t fold_text(uint64_t digest, const char *words) {
    return XXH3_64bits_withSeed(words, strlen(words), digest);
}

static uint64_t fold_relative(outliner *o, uint64_t digest, const class_info *relative) {
    outline_mentions(o->s, relative->name, &o->made.used);
    return fold_text(digest, name_text(o->s, relative->name));
}

/* A case's or a property's name can become a string type, so it is a mention too. */
static void mention_members(outliner *o, member_span members) {
    for (uint32_t i = 0; i < members.count; i++) {
        outline_mentions(o->s, members.at[i].name, &o->made.used);
        outline_mentions(o->s, members.at[i].type, &o->made.used);
    }
}

/* The digest covers what linking made of the class-like, since others have a say in that: a child
 * makes it not final, or joins its inheritors, and a sealed type that lists it becomes a parent. */
static void add_class(outliner *o, const class_info *info) {
    uint64_t digest = declaration_digest(o->s, info->declared) + info->flags;
    digest = fold_text(digest, info->fault ? info->fault : "");
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        digest = fold_relative(o, digest, info->ancestors[i].info);
    digest = fold_text(digest, "");
    for (uint32_t i = 0; i < info->inheritor_count; i++)
        digest = fold_relative(o, digest, info->inheritors[i]);
    digest = fold_text(digest, "");
    for (const class_edge *edge = record_of(info)->listed_in; edge; edge = edge->next)
        digest = fold_relative(o, digest, &edge->to->info);

    for (uint32_t i = 0; i < info->template_count; i++) {
        outline_mentions(o->s, info->templates[i].bound, &o->made.used);
        outline_mentions(o->s, info->templates[i].fallback, &o->made.used);
    }
    for (member_list list = 0; list < LIST_COUNT; list++)
        if (list != LIST_METHODS)
            mention_members(o, declared_members(info->declared, list));
    add_entry(o, key_of(o->s, info->folded), digest);
}

static void add_globals(outliner *o, const phlat_world *world, member_list list) {
    member_span all = world_declared_globals(world, list);
    for (uint32_t i = 0; i < all.count; i++) {
        member_span one = {&all.at[i], 1};
        mention_members(o, one);
        add_entry(o, key_of(o->s, one.at->name), members_digest(o->s, one) + list);
    }
}

static void add_shared_entries(outliner *o, const phlat_world *world) {
    member_span constants = world->constants.all;
    for (uint32_t i = 0; i < constants.count; i++)
        outline_mentions(o->s, constants.at[i].name, &o->made.used);
    add_entry(o, key_of_text(ALL_CONSTANTS), members_digest(o->s, constants));

    for (known_name which = 0; which < KNOWN_CLASS_COUNT; which++)
        outline_mentions(o->s, world->known[which], &o->made.used);
    for (size_t i = 0; i < sizeof CORE_CLASSES / sizeof *CORE_CLASSES; i++)
        ref_list_push(o->s, &o->made.used, key_of_text(CORE_CLASSES[i]));
    add_entry(o, NAME_KEY_COMMON, world->hollow);
}

static int compare_entries(const void *first, const void *second) {
    name_key a = ((const outline_entry *)first)->key;
    name_key b = ((const outline_entry *)second)->key;
    return (a > b) - (a < b);
}

/* Entries with one key are added up, so that their order does not matter. */
static outline_span merge_entries(outline_entry *entries, uint32_t count) {
    qsort(entries, count, sizeof *entries, compare_entries);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (kept > 0 && entries[kept - 1].key == entries[i].key) {
            entries[kept - 1].digest[0] += entries[i].digest[0];
            entries[kept - 1].digest[1] += entries[i].digest[1];
        } else {
            entries[kept++] = entries[i];
        }
    }
    return (outline_span){entries, kept};
}

world_outline outline_of(phlat_session *s, const phlat_world *world) {
    world = world_whole(s, world);
    const name_slots *classes = world->classes.slots;
    size_t most = (size_t)classes->mask + 1 + world->aliases.all.count + world->constants.all.count;
    outliner o = {s, .entries = SCRATCH(s, outline_entry, most + 2)};
    for (uint32_t i = 0; i <= classes->mask; i++)
        if (classes->at[i].name)
            add_class(&o, classes->at[i].value);
    add_globals(&o, world, LIST_ALIASES);
    add_globals(&o, world, LIST_CONSTANTS);
    add_shared_entries(&o, world);
    o.made.entries = merge_entries(o.entries, o.count);
    return o.made;
}

/* ---- Comparing two ---- */

static ref_list differing_keys(phlat_session *s, outline_span a, outline_span b) {
    ref_list keys = {0};
    for (uint32_t i = 0, k = 0; i < a.count || k < b.count;) {
        int order = i == a.count ? 1 : k == b.count ? -1 : compare_entries(&a.at[i], &b.at[k]);
        if (order != 0 || memcmp(&a.at[i], &b.at[k], sizeof *a.at) != 0)
            ref_list_push(s, &keys, order <= 0 ? a.at[i].key : b.at[k].key);
        i += order <= 0;
        k += order >= 0;
    }
    return keys;
}

/* The present world's mentions are enough: up to the first difference on a path, both have them. */
ref_map outline_changes(phlat_session *s, const world_outline *now, outline_span before) {
    ref_map last_mention = {0}; /* Of each key; mentions count from 1. */
    uint32_t *earlier = SCRATCH(s, uint32_t, now->used.count + 1);
    for (uint32_t i = 0; i < now->used.count; i++) {
        earlier[i + 1] = ref_map_get(&last_mention, now->used.at[i]);
        ref_map_put(s, &last_mention, now->used.at[i], i + 1);
    }
    ref_map changed = {0};
    for (ref_list todo = differing_keys(s, now->entries, before); todo.count > 0;) {
        name_key key = todo.at[--todo.count];
        if (!key || ref_map_get(&changed, key))
            continue;
        ref_map_put(s, &changed, key, true);
        for (uint32_t at = ref_map_get(&last_mention, key); at; at = earlier[at])
            ref_list_push(s, &todo, now->users.at[at - 1]);
    }
    return changed;
}
