/* Unions that stay small: where two ways meet, and where a loop comes round. */
#ifndef PHLAT_CHECK_TYPES_JOIN_H
#define PHLAT_CHECK_TYPES_JOIN_H

#include "check/types/algebra.h"

/* A type that holds both. A few arrays stay apart, so that a key can tell shapes from each other;
 * more are merged, and a type that is too large is generalised. */
ref join(worker *w, ref a, ref b);

/* The same for many, in time that grows with their size. */
ref join_all(worker *w, const ref *types, uint32_t count);

/* One array type that holds two. */
ref merge_arrays(worker *w, ref a, ref b);

/* A type around `type` that is small and shallow enough to build on. */
ref limit_size(worker *w, ref type);

/* A type around `grown`, itself around `before`, that leaves room for more of the same growth. */
ref extrapolate(worker *w, ref before, ref grown);

#endif
