/* What the files that answer fit_of() share. */
#ifndef PHLAT_CHECK_RULES_COMMON_FITTER_H
#define PHLAT_CHECK_RULES_COMMON_FITTER_H

#include "check/rules/common/fit.h"

typedef struct {
    worker *w;
    uint32_t flags, depth;
} fitter;

/* How a part of the given type fits the matching part of the expected one. */
fitness fit_inner(fitter *t, ref given, ref expected);

/* These two are in fit_arrays.c. `type` is one array, and `expected` one array or iterable. */
fitness fit_keys(fitter *t, ref given, ref expected);
fitness fit_arrays(fitter *t, ref type, ref expected);

static inline fitness worse(fitness a, fitness b) {
    return a > b ? a : b;
}

/* A part that need not be there can only make some values fail. */
static inline fitness at_worst_some(fitness found) {
    return found == NONE_FIT ? SOME_FIT : found;
}

#endif
