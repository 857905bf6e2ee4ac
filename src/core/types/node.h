/* What the files of this folder share: interning a node as given, and summing one up. */
#ifndef PHLAT_CORE_TYPES_NODE_H
#define PHLAT_CORE_TYPES_NODE_H

#include "core/types/types.h"

/* Interns an element whose payload and parts are already in normal form. */
ref node_intern_element(phlat_session *s, phlat_kind kind, const payload *is, const part *parts,
                        uint32_t count);

/* The header of a new node, all but its `self`. They fail on a type past the limits. */
node summarize_element(phlat_session *s, phlat_kind kind, const payload *is, const part *parts,
                       uint32_t count);
node summarize_string(const char *bytes, size_t length, uint32_t digest);
node summarize_union(phlat_session *s, const ref *members, uint32_t count);

/* How a recursive alias keeps two sets of cells or traits in one field of its payload. */
enum { ALIAS_FIELD_BITS = 32 };

/* Whether PHP reads these bytes as an integer key, and which. */
bool bytes_are_decimal(const char *bytes, size_t length, int64_t *value);

/* The cell of the string with these bytes. */
cells bytes_cell(const char *bytes, size_t length);

/* Interns the prelude. It must be the first thing done in a store. */
void prelude_intern(phlat_session *s);

static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

static inline uint32_t hash_finish(uint64_t hash) {
    return (uint32_t)((hash * UINT64_C(0xD6E8FEB86659FD93)) >> 32);
}

#endif
