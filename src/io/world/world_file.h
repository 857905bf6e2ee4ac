/* Worlds as JSON and as msgpack. phlat_world_load() and phlat_world_parse() are defined here. */
#ifndef PHLAT_IO_WORLD_WORLD_FILE_H
#define PHLAT_IO_WORLD_WORLD_FILE_H

#include "core/base/text.h"
#include "core/world/builder.h"
#include "io/input/input.h"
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

/* The same from the map's msgpack. */
phlat_status world_from_msgpack(phlat_session *s, const char *bytes, size_t length,
                                phlat_world **out);

/* Opens a world file with all of it in the window. NULL on failure. */
input *world_file_open(const char *path, phlat_error *error);

/* Builds the world in such an input, and closes it. */
phlat_status world_file_read(phlat_session *s, input *in, const char *path, phlat_world **out);

/* What identifies the bytes of a world file, or else those of a record's map. */
world_digest world_bytes_digest(const char *bytes, size_t length, bool is_file);

/* The first half of world_from_value(), after which `map` is no longer needed. */
phlat_status world_declare_value(phlat_world_builder *builder, const value *map);

/* Each appends one map, which reads back as the same world. One from a callback is empty. */
phlat_status world_write_msgpack(phlat_session *s, const phlat_world *world, text *out);
phlat_status world_write_json(phlat_session *s, const phlat_world *world, text *out);

#endif
