/* Which names two worlds disagree on. A question reaches a world only through the names in its
 * types, and from there through the names in what those stand for. So its answer is the same in two
 * worlds that say the same of every name that it can reach, be it only that the name is unknown. */
#ifndef PHLAT_CORE_WORLD_OUTLINE_H
#define PHLAT_CORE_WORLD_OUTLINE_H

#include "core/types/ref_map.h"

/* A hash of a name, and never 0. Names that share one count as one name, which is safe. */
typedef uint32_t name_key;

/* Stands for what any question may reach: the classes that the lattice itself names. */
enum { NAME_KEY_COMMON = 1 };

/* All that a world says of one name. Files hold these as they are. */
typedef struct {
    name_key key;
    uint32_t digest[2];
} outline_entry;

/* In the order of the keys, each once. */
typedef struct {
    const outline_entry *at;
    uint32_t count;
} outline_span;

/* In scratch memory. */
typedef struct {
    outline_span entries;
    ref_list users, used; /* Keys: what the world says of each user mentions its `used`. */
} world_outline;

/* The world must not be from a callback. */
world_outline outline_of(phlat_session *s, const phlat_world *world);

/* Appends the key of each name in `type`. A string literal may name a class, and so counts. */
void outline_mentions(phlat_session *s, ref type, ref_list *keys);

/* A map that has the key of each name from which a difference between the two can be reached. */
ref_map outline_changes(phlat_session *s, const world_outline *now, outline_span before);

#endif
