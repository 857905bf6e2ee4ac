/* Tidies one intersection of atoms: merges what one element can say, and drops what adds nothing.
 */
#include "core/lattice/objects.h"
#include "core/lattice/simplify.h"
#include "core/lattice/wide.h"

const demand *conjunction_goal(solver *sv, const ref_list *included, const demand *excluded,
                               uint32_t skipped) {
    (void)spend(sv, included->count / 4);
    for (uint32_t i = 0; i < included->count; i++)
        if (i != skipped)
            excluded = inside(sv, included->at[i], excluded);
    return excluded;
}

static void remove_at(ref_list *list, uint32_t index) {
    list->count--;
    memmove(list->at + index, list->at + index + 1, sizeof *list->at * (list->count - index));
}

/* Takes the negated classes out of `conjuncts`, and gives their tidy union. */
static ref take_negated_classes(solver *sv, ref_list *conjuncts) {
    phlat_session *s = sv->s;
    ref_list classes = {0};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < conjuncts->count; i++) {
        ref conjunct = conjuncts->at[i];
        if (kind_of(conjunct) == PHLAT_KIND_NEGATED && is_class_kind(make_not(s, conjunct)))
            ref_list_push(s, &classes, make_not(s, conjunct));
        else
            conjuncts->at[kept++] = conjunct;
    }
    conjuncts->count = kept;
    ref_list_sort(s, &classes);
    return unite_members(sv, &(ref_list){0}, &classes, 0);
}

ref conjunction_type(solver *sv, conjunction all) {
    phlat_session *s = sv->s;
    ref_list conjuncts = all.included;
    for (const demand *atom = all.excluded; atom; atom = atom->next)
        ref_list_push(s, &conjuncts, make_not(s, atom->type));
    ref_list_sort(s, &conjuncts);
    bool fits_all = false;
    for (uint32_t i = 0; i < conjuncts.count; i++)
        fits_all |= type_has(s, conjuncts.at[i], HAS_PLACEHOLDER);
    /* Many negated classes are not each compared with all the rest. */
    ref gone = conjuncts.count >= WIDE_FROM ? take_negated_classes(sv, &conjuncts) : PHLAT_NEVER;
    ref_span classes = gone == PHLAT_NEVER ? (ref_span){0} : members_of(s, gone);
    const demand *beside = classes.count ? outside(sv, gone, NULL) : NULL;
    /* From the back, so that of two that imply each other the simpler kind stays. */
    for (uint32_t i = conjuncts.count;
         i-- > 0 && conjuncts.count + classes.count > 1 && !fits_all && !sv->exhausted;)
        if (solve(sv, outside(sv, conjuncts.at[i], conjunction_goal(sv, &conjuncts, beside, i))) ==
            NO)
            remove_at(&conjuncts, i);
    for (uint32_t i = 0; i < classes.count; i++)
        ref_list_push(s, &conjuncts, make_not(s, classes.at[i]));
    return make_intersection(s, conjuncts.at, conjuncts.count);
}

/* An iterable that can only be an array, or only an object, is written as that. */
static ref project(solver *sv, ref atom, cells within) {
    phlat_session *s = sv->s;
    if (kind_of(atom) != PHLAT_KIND_ITERABLE || ((within & CELL_OBJECT) && (within & CELLS_ARRAY)))
        return atom;
    const part *parts = element_of(s, atom)->parts;
    if (within & CELL_OBJECT)
        return make_object(s, world_traversable(s)->name, parts, atom == PHLAT_ITERABLE ? 0 : 2);
    ref keys = meet_types(sv, keys_as_written(s, parts[PART_KEY].type), PHLAT_ARRAY_KEY);
    return make_collection(s, PHLAT_KIND_ARRAY, 0, keys_as_computed(s, keys),
                           parts[PART_VALUE].type);
}

/* Whether `a` makes `b` needless. A sealed type does not stand for its only inheritor here, or it
 * would be split into that again. */
static bool stands_for(solver *sv, ref a, ref b) {
    if (is_class_kind(a) && is_class_kind(b)) {
        class_use own = class_use_of(sv->s, a);
        if (!use_descends(&own, element_of(sv->s, b)->is.folded))
            return false;
    }
    return is_within(sv, a, b);
}

static void merge_included(solver *sv, ref_list *included) {
    for (uint32_t i = 0; i < included->count; i++) {
        for (uint32_t j = i + 1; j < included->count && spend(sv, 1);) {
            ref a = included->at[i];
            ref b = included->at[j];
            ref merged = stands_for(sv, a, b)   ? a
                         : stands_for(sv, b, a) ? b
                                                : merge_atoms(sv, a, b);
            if (!merged) {
                j++;
                continue;
            }
            included->at[i] = merged;
            remove_at(included, j);
            j = i + 1;
        }
    }
}

/* The excluded atoms that take something away. */
static const demand *relevant(solver *sv, const conjunction *all, cells within) {
    const demand *included = conjunction_goal(sv, &all->included, NULL, UINT32_MAX);
    const demand *kept = NULL;
    for (const demand *atom = all->excluded; atom; atom = atom->next) {
        if (solve(sv, inside(sv, atom->type, included)) == NO)
            continue;
        demand projected = *atom;
        projected.type = project(sv, atom->type, within);
        kept = push_demand(sv, projected, kept);
    }
    return kept;
}

static const demand *without_droppable(solver *sv, const demand *excluded) {
    const demand *kept = NULL;
    for (; excluded; excluded = excluded->next)
        if (!excluded->droppable)
            kept = push_demand(sv, *excluded, kept);
    return kept;
}

void conjunction_add(solver *sv, conjunction all, union_parts *out) {
    cells within = CELLS_ALL;
    for (uint32_t i = 0; i < all.included.count; i++)
        within &= node_of(sv->s, all.included.at[i])->may;
    if (!within || solve(sv, conjunction_goal(sv, &all.included, all.excluded, UINT32_MAX)) == NO)
        return;
    for (uint32_t i = 0; i < all.included.count; i++)
        all.included.at[i] = project(sv, all.included.at[i], within);
    ref_list_sort(sv->s, &all.included);
    merge_included(sv, &all.included);
    all.excluded = relevant(sv, &all, within);
    if (conjunction_split(sv, &all, out))
        return;
    all.excluded = without_droppable(sv, all.excluded);
    parts_add(sv, out, conjunction_type(sv, all));
}
