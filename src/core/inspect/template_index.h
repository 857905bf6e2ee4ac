/* A hash table from a template's name and owner to its place in some list. */
#ifndef PHLAT_CORE_INSPECT_TEMPLATE_INDEX_H
#define PHLAT_CORE_INSPECT_TEMPLATE_INDEX_H

#include "core/types/types.h"

/* A list this short is searched one by one. */
enum { TEMPLATES_SCANNED = 16 };

typedef struct template_index {
    uint32_t capacity; /* A power of two. */
    struct template_slot {
        ref name, owner;
        uint32_t place;
    } slots[];
} template_index;

/* An empty table with room for at least `count` templates. It fails through the session. */
template_index *template_index_new(phlat_session *s, arena *memory, uint32_t count);

static inline bool template_index_has_room(const template_index *index, uint32_t count) {
    return index && count <= index->capacity / 2;
}

/* Replaces any earlier place. */
void template_index_put(template_index *index, ref name, ref owner, uint32_t place);

/* UINT32_MAX if the template is absent. */
uint32_t template_index_get(const template_index *index, ref name, ref owner);

#endif
