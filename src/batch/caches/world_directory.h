/* What linking found out about a world, kept in a cache beside the world's msgpack: where each
 * class-like is declared, which names are only mentioned, and what was mended. With it a run reads
 * just the class-likes that its queries reach, and they come out as in the whole world. */
#ifndef PHLAT_BATCH_CACHES_WORLD_DIRECTORY_H
#define PHLAT_BATCH_CACHES_WORLD_DIRECTORY_H

#include "core/world/builder.h"
#include "io/packed/string_set.h"

/* A world as a cache holds it. The bytes are borrowed. */
typedef struct {
    world_digest fingerprint;
    byte_slice bytes;     /* Its map, as msgpack. */
    byte_slice directory; /* Empty if it can only be linked whole. */
} stored_world;

/* Replaces `out` by the directory of `world`, which was read from `bytes` or written as them. It is
 * left empty if a class-like has a fault or a sealed type was mended. */
void world_directory_write(phlat_session *s, const phlat_world *world, byte_slice bytes, text *out);

/* Whether all that it points to is there. An empty one fits. */
bool world_directory_fits(const stored_world *stored);

/* `stored` must fit, and outlive the world. */
phlat_status stored_world_open(phlat_session *s, const stored_world *stored, phlat_world **out);

#endif
