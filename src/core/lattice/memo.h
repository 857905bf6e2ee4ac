/* A query's own memo of goals, which is also what ends a search through recursive aliases.
 *
 * Values are finite, so if a goal has any, it has a smallest, and no part of that one meets the
 * goal again. A goal about a recursive alias that comes up within itself is therefore *assumed*
 * empty. A YES never rests on such an assumption. A NO may, and is kept only if the assumption
 * proves true. Any other goal that comes up within itself is a MAYBE. */
#ifndef PHLAT_CORE_LATTICE_MEMO_H
#define PHLAT_CORE_LATTICE_MEMO_H

#include "core/lattice/solver.h"

typedef verdict goal_solver(solver *sv, const demand *goal);

/* The remembered answer, or else that of `afresh`. `recursive` says that some demand has a
 * recursive alias in it. */
verdict memo_solve(solver *sv, const demand *goal, bool recursive, goal_solver *afresh);

/* Where a NO would lead to a YES, or a value need not be smaller than the one around it, no open
 * goal may be assumed empty. The caller puts the result back in `sv->fence` afterwards. */
static inline uint16_t memo_fence(solver *sv) {
    uint16_t before = sv->fence;
    sv->fence = sv->open_goals;
    return before;
}

/* Starts a memo in which the goal, and those being sampled around it, are assumed empty. That
 * steers a sample away from the branches that would never end. The caller restores `memo` and
 * `open_goals`. */
void memo_start_sample(solver *sv, const demand *goal);

#endif
