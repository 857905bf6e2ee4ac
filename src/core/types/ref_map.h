/* A map from refs to refs, or to other numbers than 0, in scratch memory. */
#ifndef PHLAT_CORE_TYPES_REF_MAP_H
#define PHLAT_CORE_TYPES_REF_MAP_H

#include "core/types/types.h"

/* All zeroes is an empty map. */
typedef struct {
    struct ref_pair {
        ref from, to;
    } * slots;
    uint32_t count, capacity;
} ref_map;

/* 0 if `from` is absent. */
ref ref_map_get(const ref_map *map, ref from);

/* Replaces any earlier entry for `from`. */
void ref_map_put(phlat_session *s, ref_map *map, ref from, ref to);

#endif
