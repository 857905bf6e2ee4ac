/* Making types: the values that meet a goal, written as a person would write them.
 *
 * Everything here is exact, unless a demand is droppable. It leans on the solver only where that is
 * certain, so a MAYBE leaves a longer type and never a wrong one. Once the solver is exhausted,
 * what collect(), meet_into() and subtract_into() have added is incomplete, and must not be used.
 */
#ifndef PHLAT_CORE_LATTICE_SIMPLIFY_H
#define PHLAT_CORE_LATTICE_SIMPLIFY_H

#include "core/lattice/set.h"
#include "core/lattice/solver.h"

/* A union being gathered. All zeroes is `never`. */
typedef struct {
    value_set values;   /* All that is pure. */
    ref_list others;    /* Elements that are tidy, each by itself. */
    unsigned spellings; /* SPELL_* */
} union_parts;

/* Adds a type whose members are tidy already, or one whose members may not be. */
void parts_add(solver *sv, union_parts *parts, ref type);
void parts_add_tidied(solver *sv, union_parts *parts, ref type);

/* The union, with no member that another holds. */
ref unite(solver *sv, union_parts *parts);

/* The same for pure members that are spelled already, and fill the cells `filled`, and sorted
 * others that reach beyond those. It uses up both lists. */
ref unite_members(solver *sv, ref_list *pure, ref_list *others, cells filled);

/* A shortcut for join_types(), or 0 if it does not apply. */
ref join_flat(solver *sv, ref a, ref b, const phlat_options *options);

/* `!A` for a type that has nearly every value, if that is shorter. */
ref negation_if_shorter(solver *sv, ref type);

/* Adds the values that meet the goal. Here a demand that is `plain_only` is about the pure members.
 */
void collect(solver *sv, const demand *goal, union_parts *out);

void meet_into(solver *sv, ref a, ref b, union_parts *out);
void subtract_into(solver *sv, ref a, ref b, bool exact, union_parts *out);

/* Whole operations, which give an unsimplified but still right answer if the fuel runs out. */
ref meet_types(solver *sv, ref a, ref b);
ref subtract_types(solver *sv, ref a, ref b, bool exact);
ref join_types(solver *sv, ref a, ref b, const phlat_options *options);

/* Widens a union as an inexact join does. */
void widen_parts(solver *sv, union_parts *parts, const phlat_options *options);

static inline bool has_values(solver *sv, ref type) {
    return (node_of(sv->s, type)->some & sv->trusted) || solve(sv, inside(sv, type, NULL)) != NO;
}

/* Whether `a` certainly refines `b`, and not by way of a placeholder, which fits everything. */
static inline bool is_within(solver *sv, ref a, ref b) {
    const node *first = node_of(sv->s, a);
    const node *second = node_of(sv->s, b);
    if (a == b || !(first->may & ~second->must))
        return true;
    return !((first->traits | second->traits) & HAS_PLACEHOLDER) && solve_outside(sv, a, b) == NO;
}

/* ---- One intersection of atoms ---- */

typedef struct {
    ref_list included;
    const demand *excluded; /* Negated demands. */
} conjunction;

/* `included` and `excluded` as a goal, without the included atom at `skipped`, if there is one. */
const demand *conjunction_goal(solver *sv, const ref_list *included, const demand *excluded,
                               uint32_t skipped);

/* Adds the conjunction, in its tidiest form, unless it has no value. */
void conjunction_add(solver *sv, conjunction all, union_parts *out);

/* The intersection, less each conjunct that the others imply. */
ref conjunction_type(solver *sv, conjunction all);

/* One element for the values in both atoms, or 0 if there is none. */
ref merge_atoms(solver *sv, ref first, ref second);

/* If the conjunction is better written as a union of narrower ones, adds that and returns true. */
bool conjunction_split(solver *sv, const conjunction *all, union_parts *out);

#endif
