/* Non-empty arrays, in the two ways that they are searched. */
#ifndef PHLAT_CORE_LATTICE_ARRAYS_H
#define PHLAT_CORE_LATTICE_ARRAYS_H

#include "core/lattice/record.h"

/* Arrays, lists and iterables that the value is in, and that it is outside. Whether they are lists
 * or non-empty has been dealt with; only their rules are left. */
typedef struct {
    ref_list included, excluded;
} array_goal;

/* A slot for the key, obeying every included shape. */
slot array_slot(solver *sv, const array_goal *goal, ref literal);

/* The keys that any of the shapes names, sorted. */
ref_list array_goal_keys(solver *sv, const array_goal *goal);

/* With any keys. With `unlisted`, the array must not be a list. */
verdict solve_maps(solver *sv, const array_goal *given, bool unlisted);

verdict solve_lists(solver *sv, const array_goal *goal);

#endif
