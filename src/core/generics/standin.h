/* What the two halves of standin share: the walk through structures (standin.c), and the matching
 * of unions (standin_union.c). */
#ifndef PHLAT_CORE_GENERICS_STANDIN_H
#define PHLAT_CORE_GENERICS_STANDIN_H

#include "core/generics/infer.h"

/* How the two sides relate at a place in the walk. Both of the first two together are equality. */
enum {
    LOWER = PHLAT_BOUND_LOWER, /* The argument lies within the parameter. */
    UPPER = PHLAT_BOUND_UPPER, /* The parameter lies within the argument. */
    ASSUMED = 4,               /* Nobody chose this part of the argument. */
    BLIND = 8 /* The argument is opaque here, like `mixed`, so the parameter is walked alone. */
};

typedef struct {
    phlat_session *s;
    inference *call;
    uint32_t steps, open_bounds;
    uint32_t choice, alternative; /* Of the bounds that are being recorded. */
    ref_list
        unfolded; /* The parameter, the argument and `how` at each recursive alias on the way. */
} standin;

static inline bool standin_infers(const standin *w, ref type) {
    return infer_variable(w->s, w->call, type) < w->call->variables.count;
}

void standin_walk(standin *w, ref parameter, ref argument, unsigned how);

/* Walks an element that is no template, and returns whether the argument lines up with it. */
bool standin_align(standin *w, ref parameter, ref argument, unsigned how);

/* Walks a parameter that the argument does not line up with, but may share values with. */
void standin_walk_blindly(standin *w, ref parameter, ref argument, unsigned how);

/* For a parameter that is a union. */
void standin_walk_union(standin *w, ref parameter, ref argument, unsigned how);

/* For a parameter that must lie within some member of `argument`. */
void standin_choose_holder(standin *w, ref parameter, ref argument, unsigned how);

#endif
