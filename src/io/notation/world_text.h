/* The texts of a world's declarations. A failure keeps its status and offset, and its message names
 * the place: "class Box, properties.size, column 9: expected '>' after 'list<int'". */
#ifndef PHLAT_IO_NOTATION_WORLD_TEXT_H
#define PHLAT_IO_NOTATION_WORLD_TEXT_H

#include "core/world/builder.h"

/* Where a text stands: in a class or, if `class_name` is 0, at the top; under `key`; and, unless
 * `member` is 0, under that name. */
typedef struct {
    ref class_name;
    const char *key;
    ref member;
} world_place;

/* A parent without arguments may come back as just its name, which is cheaper to make. */
ref world_read_type(phlat_session *s, world_place place, const char *bytes, size_t length);

/* "class", "interface", "enum" or "trait", in any case, as PHLAT_NAMES_*. */
uint8_t world_read_kind(phlat_session *s, world_place place, const char *bytes, size_t length);
variance world_read_variance(phlat_session *s, world_place place, const char *bytes, size_t length);

/* The words that those two read. An unknown kind has none, and gives NULL. */
const char *world_kind_word(uint8_t kinds);
const char *world_variance_word(variance direction);

#endif
