/* The one walk that rebuilds types. Substitution, expansion, widening and the public transforms
 * each give it the rule for an element; it keeps the same ref wherever nothing changed. */
#ifndef PHLAT_CORE_INSPECT_REWRITE_H
#define PHLAT_CORE_INSPECT_REWRITE_H

#include "core/types/ref_map.h"

/* Make it the first field of a struct that holds the rule's own state. */
typedef struct rewriter rewriter;
struct rewriter {
    phlat_session *s;
    /* What an element becomes. It calls rewrite_parts() to go deeper. */
    ref (*element)(rewriter *self, ref type);
    /* Optional: adjusts a part, after its type was rewritten into `to`. */
    void (*part)(rewriter *self, const part *from, part *to);
    /* Optional: stands in for rewrite_members(). */
    ref (*members)(rewriter *self, ref type);
    unsigned traits; /* Unless 0, a type with none of these is left alone. */
    bool every_time; /* Do not remember results: the rule must see each occurrence. */
    ref_map done;    /* Results for large types, whose parts may be shared many times over. */
};

ref rewrite_type(rewriter *self, ref type);

/* The union with each of its members rewritten. */
ref rewrite_members(rewriter *self, ref type);

/* The element with each of its written parts rewritten. */
ref rewrite_parts(rewriter *self, ref type);

/* A public handle with the flags and meta byte of `original`, and new content. */
static inline phlat_type handle_like(phlat_type original, ref content) {
    return type_handle(content) | (uint32_t)original;
}

/* Whether a part is there only because its kind has the slot: the key of a list, the rest of a
 * sealed shape, or what a callable throws when that is unstated. */
static inline bool part_is_implied(const element *owner, uint32_t index) {
    switch (kind_of(owner->head.self)) {
    case PHLAT_KIND_LIST:
        return index == PART_KEY || (index == PART_VALUE && array_is_sealed(owner));
    case PHLAT_KIND_ARRAY:
        return index < PART_FIRST_ENTRY && array_is_sealed(owner);
    case PHLAT_KIND_CALLABLE:
        return index == PART_THROWS && owner->parts[index].type == PHLAT_MIXED;
    default:
        return false;
    }
}

#endif
