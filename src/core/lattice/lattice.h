/* The lattice operations, for the rest of the library. Operands must be expanded. Each function
 * overwrites `*report`, frees the scratch memory that it used, and may call session_fail(). An
 * answer depends on the operands, the options and the world alone. */
#ifndef PHLAT_CORE_LATTICE_LATTICE_H
#define PHLAT_CORE_LATTICE_LATTICE_H

#include "core/world/world.h"

/* Raised whenever some query's answer changes, so that stored answers can be told stale. */
enum { LATTICE_RULES_VERSION = 2 };

extern const phlat_options LATTICE_DEFAULTS;
extern const phlat_options LATTICE_EXACT; /* Sets and nothing else: no coercion, no widening. */

typedef bool lattice_relation(phlat_session *s, ref a, ref b, const phlat_options *options,
                              phlat_report *report);
typedef ref lattice_operation(phlat_session *s, ref a, ref b, const phlat_options *options,
                              phlat_report *report);

lattice_relation lattice_refines, lattice_overlaps, lattice_equivalent;
lattice_operation lattice_meet, lattice_join, lattice_subtract, lattice_narrow;

ref lattice_canonical(phlat_session *s, ref a, const phlat_options *options, phlat_report *report);
phlat_narrowing lattice_narrowing(phlat_session *s, ref a, ref b);

/* ---- What masks alone say, for callers with many queries. These cannot fail. ---- */

typedef enum { SETTLED_FALSE, SETTLED_TRUE, UNSETTLED } settlement;

/* The cells in which a node's `some` can be believed in the session's world. */
static inline cells trusted_cells(const phlat_session *s) {
    return world_has_hollow_classes(s) ? CELLS_ATOMIC | CELL_ARRAY_EMPTY : CELLS_ALL;
}

/* As sets: an option may still turn a false into a true. */
static inline settlement lattice_refines_by_masks(const phlat_session *s, ref a, ref b) {
    const node *first = node_of(s, a);
    const node *second = node_of(s, b);
    if (a == b || !(first->may & ~second->must))
        return SETTLED_TRUE;
    return first->some & ~second->may & trusted_cells(s) ? SETTLED_FALSE : UNSETTLED;
}

static inline settlement lattice_overlaps_by_masks(const phlat_session *s, ref a, ref b) {
    const node *first = node_of(s, a);
    const node *second = node_of(s, b);
    if (!(first->may & second->may))
        return SETTLED_FALSE;
    cells shared =
        (first->some & second->must) | (first->must & second->some) | (a == b ? first->some : 0);
    return shared & trusted_cells(s) ? SETTLED_TRUE : UNSETTLED;
}

/* The stated bound of a template element, else the world's, expanded. */
ref template_bound(phlat_session *s, const element *variable);

#endif
