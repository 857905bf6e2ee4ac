/* Whether one array type lies within another, entry by entry. Joins ask this of many shapes that
 * have parts in common, whose answers are remembered, while the lattice would start afresh. */
#ifndef PHLAT_CHECK_TYPES_ARRAY_REFINEMENT_H
#define PHLAT_CHECK_TYPES_ARRAY_REFINEMENT_H

#include "check/types/algebra.h"
#include "core/lattice/lattice.h"

/* It takes any types, but settles only some that have arrays. The rest is for the lattice. */
settlement array_refines(worker *w, ref a, ref b);

#endif
