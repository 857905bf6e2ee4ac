/* Worlds as JSON and as msgpack. phlat_world_load() and phlat_world_parse() are defined here. */
#ifndef PHLAT_IO_WORLD_WORLD_FILE_H
#define PHLAT_IO_WORLD_WORLD_FILE_H

#include "core/base/text.h"
#include "core/world/builder.h"
#include "io/msgpack/value.h"
#include "phlat.h"

enum { WORLD_FILE_VERSION = 1 };

/* Whether a file has this list as a map from names to types. */
static inline bool world_list_is_map(member_list list) {
    return list != LIST_PARENTS && list != LIST_INHERITORS && list != LIST_METHODS;
}

/* Builds the world that a decoded map describes, such as the value of a `world` record. On failure
 * the session's error names the place within the map. */
phlat_status world_from_value(phlat_session *s, const value *map, phlat_world **out);

/* Its first half, after which `map` is no longer needed. */
phlat_status world_declare_value(phlat_world_builder *builder, const value *map);

/* Each appends one map, which reads back as the same world. One from a callback is empty. */
phlat_status world_write_msgpack(phlat_session *s, const phlat_world *world, text *out);
phlat_status world_write_json(phlat_session *s, const phlat_world *world, text *out);

#endif
