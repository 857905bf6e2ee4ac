/* The lattice as plain sets: no coercion, no widening and no report. Out of fuel, each answer is
 * the safe one. */
#ifndef PHLAT_CORE_LATTICE_SETS_H
#define PHLAT_CORE_LATTICE_SETS_H

#include "core/lattice/lattice.h"

static inline bool exact_within(phlat_session *s, ref a, ref b) {
    return lattice_refines(s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static inline bool exact_overlaps(phlat_session *s, ref a, ref b) {
    return lattice_overlaps(s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static inline ref exact_meet(phlat_session *s, ref a, ref b) {
    return lattice_meet(s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static inline ref exact_join(phlat_session *s, ref a, ref b) {
    return lattice_join(s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static inline ref exact_minus(phlat_session *s, ref a, ref b) {
    return lattice_subtract(s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static inline ref exact_tidy(phlat_session *s, ref a) {
    return lattice_canonical(s, a, &LATTICE_EXACT, &(phlat_report){0});
}

/* Whether the type may have a value in one of these cells. */
static inline bool may_hold(const phlat_session *s, ref type, cells wanted) {
    return (node_of(s, type)->may & wanted) != 0;
}

#endif
