/* The families of values. Each decides a goal whose demands are all atoms: no unions, wrappers or
 * templates, though for scalars any plain type counts as an atom. */
#ifndef PHLAT_CORE_LATTICE_FAMILY_H
#define PHLAT_CORE_LATTICE_FAMILY_H

#include "core/lattice/solver.h"

typedef verdict family_solver(solver *sv, const demand *atoms, domain range);

family_solver solve_scalars, solve_arrays, solve_objects;

/* Decides any goal that is plain in objects, with no search. */
verdict solve_enums(solver *sv, const demand *goal);

/* Whether one string, or with `literal` 0 some string in `cell`, meets the demands that it name a
 * class-like or a function. */
verdict solve_name(solver *sv, const demand *atoms, ref literal, cells cell);

/* For a value known to be callable, whether it can meet the demands that are about callables. */
verdict solve_calls(solver *sv, const demand *atoms, bool is_closure);

/* A closure that meets those demands, or NULL. */
const sample *closure_sample(solver *sv, const demand *atoms);

/* ---- Shortcuts: the common cases, settled without a goal. MAYBE means that they could not. ----
 */

verdict quick_outside(solver *sv, ref a, ref b);
verdict quick_both(solver *sv, ref a, ref b);

/* Whether a union has this very element, or for a class, one of its ancestors. It takes no pass
 * over the union, which may be wide. */
bool union_lists(phlat_session *s, ref type, ref member);

#endif
