/* The lattice as the front end uses it: without coercion, and with recent answers remembered. */
#ifndef PHLAT_CHECK_MODEL_ALGEBRA_H
#define PHLAT_CHECK_MODEL_ALGEBRA_H

#include "check/model/model.h"

bool refines(worker *w, ref a, ref b);
bool overlaps(worker *w, ref a, ref b);
ref meet(worker *w, ref a, ref b);
ref subtract(worker *w, ref a, ref b);
ref join(worker *w, ref a, ref b);

/* Literals and ranges become their general types, at any depth. */
ref widen(worker *w, ref type);

/* Unknown if either is. */
value join_values(worker *w, value a, value b);

typedef enum {
    RECALL_REFINES = 1,
    RECALL_OVERLAPS,
    RECALL_MEET,
    RECALL_SUBTRACT,
    RECALL_JOIN,
    RECALL_WIDEN,
    RECALL_VAGUENESS,
    RECALL_LOOSENED
} recalled;

/* `compute(w, a, b)`, which must depend on nothing but those and the file being checked. */
ref recall(worker *w, recalled op, ref a, ref b, ref (*compute)(worker *, ref, ref));

void forget_answers(worker *w);

static inline cells may_of(const worker *w, ref type) {
    return node_of(w->s, type)->may;
}

static inline bool lies_within(const worker *w, ref type, cells allowed) {
    return type && !(may_of(w, type) & ~allowed);
}

/* Whether a key may be an int or a string, as those of `Foo[]` may. */
static inline bool is_any_key(const worker *w, ref key) {
    return (may_of(w, key) & CELLS_INT) && (may_of(w, key) & CELLS_STRING);
}

/* Every cell of each of PHP's types (int, string, array and so on) that `some` touches. */
cells whole_families(cells some);

/* The members of `type` that touch `wanted`; `never` if there are none. */
ref members_touching(worker *w, ref type, cells wanted);

/* An element's parts in scratch memory, with room for `extra` more. */
part *copy_parts(phlat_session *s, const element *original, uint32_t extra);

/* A value of this type, or an unknown one if the type says nothing. */
value value_of(const worker *w, ref type, uint32_t flags);

#endif
