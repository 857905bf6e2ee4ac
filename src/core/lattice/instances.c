/* Samples of objects: a case, a closure, `new Foo()` or an anonymous class, whichever is plainest.
 * Where no expression is certain to meet the goal, there is no sample. */
#include "core/generics/expand_type.h"
#include "core/lattice/family.h"
#include "core/lattice/objects.h"

/* Whether another included class already makes the object an instance of this one. */
static bool is_implied(const class_use *included, const class_use *use) {
    bool earlier = true;
    for (; included; included = included->next) {
        earlier &= included != use;
        if (included == use || !use_descends(included, use->folded))
            continue;
        if (included->folded != use->folded || included->argument_count > use->argument_count ||
            (included->argument_count == use->argument_count && earlier))
            return true;
    }
    return false;
}

/* `use` with every argument chosen. One that is left open is the most that it may be, or with
 * `least`, the least. */
static class_use completed(solver *sv, const class_use *use, bool least) {
    class_use whole = *use;
    if (!use->info || use->info->template_count == 0)
        return whole;
    part *arguments = SCRATCH(sv->s, part, use->info->template_count);
    for (uint32_t i = 0; i < use->info->template_count; i++) {
        const template_info *declared = &use->info->templates[i];
        bool lowest = declared->variance == VARIANCE_CONTRAVARIANT ||
                      (least && declared->variance == VARIANCE_INVARIANT) ||
                      type_has(sv->s, declared->bound, HAS_TEMPLATE);
        ref chosen = chosen_argument(use, i);
        argument_range range = written_range(use, i);
        arguments[i] = (part){chosen                      ? chosen
                              : lowest                    ? range.least
                              : range.most != PHLAT_MIXED ? range.most
                                                          : expand_type(sv->s, declared->bound)};
    }
    whole.arguments = arguments;
    whole.argument_count = use->info->template_count;
    return whole;
}

/* Whether every declared property is certain to have a value. */
static bool has_room_for_properties(solver *sv, const class_use *parents) {
    for (const class_use *use = parents; use; use = use->next) {
        for (uint32_t i = 0; use->info && i < use->info->ancestor_count; i++) {
            const class_info *owner = use->info->ancestors[i].info;
            member_span own = class_own_properties(owner);
            for (uint32_t j = 0; j < own.count; j++) {
                slot place = declared_property(sv, parents, own.at[j].name);
                slot_settle(sv, &place);
                if (place.present != YES)
                    return false;
            }
        }
    }
    return true;
}

/* Whether one object can have exactly these parents, and is then in all the goal's classes and
 * outside the others. */
static bool parents_fit(solver *sv, const object_goal *goal, const class_use *parents) {
    solver strict = {.s = sv->s,
                     .fuel = sv->fuel,
                     .depth = sv->depth,
                     .trusted = sv->trusted,
                     .wide_from = sv->wide_from};
    bool fit =
        arguments_agree(&strict, &(object_goal){.included = parents, .as_written = true}) == YES;
    bool unchosen = false;
    for (const class_use *use = goal->included; use && fit; use = use->next)
        fit = arguments_escape(&strict, parents, use, &unchosen) == NO;
    for (const class_use *use = goal->excluded; use && fit; use = use->next)
        fit = use->case_name || !any_descends(parents, use->folded) ||
              arguments_escape(&strict, parents, use, &unchosen) == YES;
    sv->fuel = strict.fuel;
    return fit && !unchosen && has_room_for_properties(sv, parents);
}

static bool choose_parents(solver *sv, const object_goal *goal, bool least, ref_list *out) {
    const class_use *parents = NULL;
    for (const class_use *use = goal->included; use; use = use->next) {
        if (is_implied(goal->included, use))
            continue;
        class_use *parent = SCRATCH(sv->s, class_use, 1);
        *parent = completed(sv, use, least);
        parent->next = parents;
        parents = parent;
    }
    if (!parents_fit(sv, goal, parents))
        return false;
    for (; parents; parents = parents->next)
        ref_list_push(
            sv->s, out,
            make_object(sv->s, parents->name, parents->arguments, parents->argument_count));
    return true;
}

static bool mentions_signature(const solver *sv, const object_goal *goal) {
    for (const demand *atom = goal->members; atom; atom = atom->next)
        if (kind_of(atom->type) == PHLAT_KIND_CALLABLE && element_of(sv->s, atom->type)->is.flags)
            return true;
    return false;
}

/* Whether the goal asks for a callable and for nothing that a closure is not. */
static bool closure_will_do(const object_goal *goal) {
    if (goal->included || goal->excluded || !goal->members)
        return false;
    bool wanted = false;
    for (const demand *atom = goal->members; atom; atom = atom->next) {
        if (kind_of(atom->type) != PHLAT_KIND_CALLABLE)
            return false;
        wanted |= !atom->negated;
    }
    return wanted;
}

static bool is_invocable(solver *sv, const object_goal *goal, const sample *anonymous) {
    ref invoke = sv->s->world->known[KNOWN_INVOKE];
    for (uint32_t i = 0; i < anonymous->methods.count; i++)
        if (anonymous->methods.at[i] == invoke)
            return true;
    for (const class_use *use = goal->included; use; use = use->next)
        if (use->info && class_has_method(sv->s, use->info, invoke))
            return true;
    return false;
}

/* Only what the world says of a class-like tells whether it can be extended, or implemented. */
static bool rests_on_unknown_kind(const object_goal *goal) {
    for (const class_use *use = goal->included; use; use = use->next)
        if ((!use->info || use->info->kinds == PHLAT_NAMES_ANY) && !is_implied(goal->included, use))
            return true;
    return false;
}

const sample *object_sample(solver *sv, const object_goal *goal, sample *anonymous) {
    phlat_session *s = sv->s;
    if (rests_on_unknown_kind(goal))
        return NULL;
    if (goal->exact == world_closure(s) || closure_will_do(goal))
        return closure_sample(sv, goal->members);
    if (mentions_signature(sv, goal) && is_invocable(sv, goal, anonymous))
        return NULL;
    if (!choose_parents(sv, goal, false, &anonymous->parents) &&
        !choose_parents(sv, goal, true, &anonymous->parents))
        return NULL;
    if (goal->case_name)
        return goal->exact
                   ? sample_new(s, SAMPLE_LITERAL, make_enum(s, goal->exact->name, goal->case_name))
                   : NULL;

    const class_info *only =
        anonymous->parents.count == 1
            ? world_class(s, element_of(s, anonymous->parents.at[0])->is.folded)
            : NULL;
    bool plain = only && only->kinds == PHLAT_NAMES_CLASS && !(only->flags & CLASS_ABSTRACT) &&
                 anonymous->entry_count + anonymous->methods.count == 0;
    if (plain)
        return sample_new(s, SAMPLE_INSTANCE, anonymous->parents.at[0]);
    ref_list_sort(s, &anonymous->methods);
    return goal->exact ? NULL : anonymous;
}
