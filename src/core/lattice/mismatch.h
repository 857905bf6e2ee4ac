/* Why one type does not refine another, as data; src/io puts it into words. */
#ifndef PHLAT_CORE_LATTICE_MISMATCH_H
#define PHLAT_CORE_LATTICE_MISMATCH_H

#include "core/lattice/sample.h"

typedef enum {
    STEP_ENTRY,     /* Under `key` of an array. */
    STEP_PROPERTY,  /* The property `key`. */
    STEP_ANY_KEY,   /* A key that no shape names. */
    STEP_ANY_VALUE, /* The value under such a key. */
    STEP_ARGUMENT,  /* The argument for the template element `key`. */
    STEP_PARAMETER, /* Parameter `index`, from 0. */
    STEP_RETURN
} step_kind;

typedef struct {
    step_kind kind;
    ref key;
    uint32_t index;
} step;

typedef enum {
    MISFIT_TYPE,      /* `given` does not refine `wanted`. */
    MISFIT_REVERSED,  /* The place is contravariant: `wanted` does not refine `given`. */
    MISFIT_UNEQUAL,   /* The place is invariant, and they differ. */
    MISFIT_EMPTY,     /* An array may be empty, and must not. */
    MISFIT_UNLISTED,  /* An array may not be a list, and must. */
    MISFIT_MISSING,   /* The last step may lead nowhere, and must not. */
    MISFIT_UNEXPECTED /* The last step may lead somewhere, and must not. */
} misfit;

enum { MISMATCH_MAX_STEPS = TYPE_MAX_DEPTH };

typedef struct {
    step *path;
    uint32_t length;
    misfit kind;
    ref given, wanted;
    const sample *witness; /* In `a` and not in `b`, or NULL. */
} mismatch;

/* For an `a` that does not refine `b` under the options. The result is in scratch memory. */
mismatch lattice_mismatch(phlat_session *s, ref a, ref b, const phlat_options *options);

#endif
