/* Arrays. Masks say whether `[]` is in a type, so the search is for the others: lists, which have
 * the keys from 0 in order, and maps, which may have any. */
#include "core/lattice/arrays.h"

#include "core/lattice/family.h"

slot array_slot(solver *sv, const array_goal *goal, ref literal) {
    slot place = slot_new(sv, literal);
    for (uint32_t i = 0; i < goal->included.count; i++)
        slot_obey(sv, &place, rule_for(sv->s, element_of(sv->s, goal->included.at[i]), literal));
    slot_settle(sv, &place);
    return place;
}

ref_list array_goal_keys(solver *sv, const array_goal *goal) {
    ref_list keys = {0};
    for (uint32_t i = 0; i < goal->included.count; i++)
        push_keys(sv->s, element_of(sv->s, goal->included.at[i]), &keys);
    for (uint32_t i = 0; i < goal->excluded.count; i++)
        push_keys(sv->s, element_of(sv->s, goal->excluded.at[i]), &keys);
    (void)spend(sv, keys.count / 4);
    ref_list_sort(sv->s, &keys);
    return keys;
}

/* What every callable array is: an object or a class's name, and a method's name. */
static ref callable_pair(phlat_session *s) {
    ref name = make_both(s, PHLAT_NON_EMPTY_STRING, make_not(s, PHLAT_NUMERIC_STRING));
    part parts[] = {{PHLAT_NEVER},
                    {PHLAT_NEVER},
                    {make_either(s, PHLAT_OBJECT, name), PHLAT_INT_ZERO},
                    {name, make_int(s, 1)}};
    return make_element(s, PHLAT_KIND_ARRAY, (payload){0}, parts, 4);
}

/* The goal for the arrays of one cell, or of both if no shape tells them apart. */
static array_goal goal_for(solver *sv, const demand *atoms, cells cell) {
    array_goal goal = {0};
    for (; atoms; atoms = atoms->next)
        if (kind_of(atoms->type) != PHLAT_KIND_CALLABLE &&
            (node_of(sv->s, atoms->type)->may & cell))
            ref_list_push(sv->s, atoms->negated ? &goal.excluded : &goal.included, atoms->type);
    return goal;
}

static verdict solve_shapes(solver *sv, const demand *atoms, cells within) {
    bool apart = within != CELLS_NON_EMPTY_ARRAY;
    for (const demand *atom = atoms; atom; atom = atom->next)
        apart |= kind_of(atom->type) == PHLAT_KIND_LIST;
    verdict answer = NO;
    if (apart && (within & CELL_ARRAY_LIST)) {
        array_goal goal = goal_for(sv, atoms, CELL_ARRAY_LIST);
        answer = solve_lists(sv, &goal);
    }
    if (answer != YES && (within & CELL_ARRAY_MAP)) {
        array_goal goal = goal_for(sv, atoms, apart ? CELL_ARRAY_MAP : within);
        answer = either(answer, solve_maps(sv, &goal, apart));
    }
    return answer;
}

verdict solve_arrays(solver *sv, const demand *atoms, domain range) {
    if (range.within & CELL_ARRAY_EMPTY) {
        if (sv->sampling)
            sv->found = sample_new(sv->s, SAMPLE_ARRAY, 0);
        return YES;
    }
    bool called = false;
    bool uncalled = false;
    for (const demand *atom = atoms; atom; atom = atom->next)
        if (kind_of(atom->type) == PHLAT_KIND_CALLABLE)
            *(atom->negated ? &uncalled : &called) = true;

    /* Whether a pair is callable is not the world's to say, so only other arrays are certain. */
    if (called) {
        if (solve_calls(sv, atoms, false) == NO)
            return NO;
        return both(MAYBE, solve_shapes(sv, inside(sv, callable_pair(sv->s), atoms), range.within));
    }
    if (!uncalled)
        return solve_shapes(sv, atoms, range.within);
    verdict answer = solve_shapes(sv, outside(sv, callable_pair(sv->s), atoms), range.within);
    return answer != NO ? answer : both(MAYBE, solve_shapes(sv, atoms, range.within));
}
