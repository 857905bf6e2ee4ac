/* The class of an object. Unless an included class is final, the object may be of a new class that
 * extends just the included ones, and that class escapes every excluded one that it can. A sealed
 * ancestor forces a choice among its inheritors, and an enum among its cases. */
#include "core/lattice/objects.h"

#include "core/lattice/family.h"

class_use class_use_of(phlat_session *s, ref atom) {
    const element *named = element_of(s, atom);
    const class_info *info = kind_of(atom) == PHLAT_KIND_ITERABLE
                                 ? world_traversable(s)
                                 : world_class(s, named->is.folded);
    class_use use = {.info = info,
                     .name = info ? info->name : named->is.name,
                     .folded = info ? info->folded : named->is.folded,
                     .case_name = named->is.member,
                     .flags = named->is.flags,
                     .argument_count = named->head.count,
                     .arguments = named->parts};
    if (info && (info->flags & CLASS_DECLARED || info->template_count) &&
        use.argument_count > info->template_count)
        use.argument_count = info->template_count;
    return use;
}

bool any_descends(const class_use *uses, ref folded) {
    for (; uses; uses = uses->next)
        if (use_descends(uses, folded))
            return true;
    return false;
}

static const class_use *push_use(solver *sv, class_use first, const class_use *rest) {
    class_use *made = SCRATCH(sv->s, class_use, 1);
    *made = first;
    made->next = rest;
    return made;
}

static const class_use *push_class(solver *sv, const class_info *info, const class_use *rest) {
    return push_use(sv, (class_use){info, info->name, info->folded}, rest);
}

/* PHP makes every class with `__toString` implement Stringable. */
static const class_use *with_implied_interface(solver *sv, ref method, const class_use *rest) {
    if (element_of(sv->s, method)->is.folded != sv->s->world->known[KNOWN_TO_STRING])
        return rest;
    ref stringable = make_object(sv->s, make_name(sv->s, "Stringable"), NULL, 0);
    return push_use(sv, class_use_of(sv->s, stringable), rest);
}

static object_goal read_atoms(solver *sv, const demand *atoms, domain range) {
    object_goal goal = {.naming = range.naming};
    for (; atoms; atoms = atoms->next) {
        uint32_t kind = kind_of(atoms->type);
        if (is_class_kind(atoms->type) || kind == PHLAT_KIND_ITERABLE) {
            const class_use **list = atoms->negated ? &goal.excluded : &goal.included;
            *list = push_use(sv, class_use_of(sv->s, atoms->type), *list);
            continue;
        }
        if (kind == PHLAT_KIND_OBJECT_ANY)
            continue;
        if (kind == PHLAT_KIND_CALLABLE && !atoms->negated &&
            (element_of(sv->s, atoms->type)->is.flags & PHLAT_CALLABLE_CLOSURE))
            goal.included = push_class(sv, world_closure(sv->s), goal.included);
        if (kind == PHLAT_KIND_HAS_METHOD && !atoms->negated)
            goal.included = with_implied_interface(sv, atoms->type, goal.included);
        goal.members = push_demand(sv, *atoms, goal.members);
    }
    if (range.named) {
        goal.included = push_class(sv, range.named, goal.included);
        goal.exact = range.named->flags & CLASS_DECLARED ? range.named : NULL;
    }
    return goal;
}

static bool descends(const class_info *info, const class_info *ancestor) {
    return class_ancestor(info, ancestor->folded) != NULL;
}

/* Whether a new class-like of the wanted kind can extend them all: it has one line of classes. */
static bool can_extend_all(const object_goal *goal) {
    const class_info *base = NULL;
    for (const class_use *use = goal->included; use; use = use->next) {
        const class_info *own = use->info ? use->info->base : NULL;
        if (own && base && !descends(own, base) && !descends(base, own))
            return false;
        if (own && (!base || descends(own, base)))
            base = own;
        if (goal->naming == PHLAT_NAMES_TRAIT && use->info &&
            !(use->info->kinds & PHLAT_NAMES_TRAIT))
            return false;
        if (goal->naming == PHLAT_NAMES_INTERFACE && use->info &&
            !(use->info->kinds & PHLAT_NAMES_INTERFACE))
            return false;
    }
    return !base || !goal->naming || goal->naming == PHLAT_NAMES_CLASS;
}

/* Settles the exact class if one is final, and returns whether one class can be in them all. */
static bool settle_class(object_goal *goal) {
    for (const class_use *use = goal->included; use && !goal->exact; use = use->next)
        if (use->info && (use->info->flags & CLASS_FINAL))
            goal->exact = use->info;
    for (const class_use *use = goal->included; use; use = use->next) {
        if (goal->exact && !class_ancestor(goal->exact, use->folded))
            return false;
        if (use->case_name && goal->case_name && use->case_name != goal->case_name && !goal->naming)
            return false;
        if (use->case_name && !goal->naming)
            goal->case_name = use->case_name;
    }
    return goal->exact ? !goal->naming || (goal->exact->kinds & goal->naming)
                       : can_extend_all(goal);
}

static verdict escape_classes(solver *sv, const object_goal *goal) {
    uint32_t origin = 0;
    for (const class_use *use = goal->included; use; use = use->next)
        origin |= use->flags;
    verdict answer = YES;
    for (const class_use *use = goal->excluded; use && answer != NO; use = use->next) {
        bool other_case = use->case_name && use->case_name != goal->case_name && !goal->naming;
        if (other_case || !any_descends(goal->included, use->folded))
            continue;
        bool unchosen = false;
        verdict escaped = arguments_escape(sv, goal->included, use, &unchosen);
        /* Any object may happen to be `$this`, so being outside that is no more than possible. */
        answer = both(answer, use->flags & ~origin ? either(escaped, MAYBE) : escaped);
    }
    return origin ? both(answer, MAYBE) : answer;
}

const class_info *undecided_seal(const class_use *included, const class_info *info) {
    if (!info || !(info->flags & CLASS_UNDER_SEALED))
        return NULL;
    for (uint32_t i = 0; i < info->ancestor_count; i++) {
        const class_info *seal = info->ancestors[i].info;
        bool decided = !(seal->flags & CLASS_SEALED);
        for (uint32_t j = 0; !decided && j < seal->inheritor_count; j++)
            decided = any_descends(included, seal->inheritors[j]->folded);
        if (!decided)
            return seal;
    }
    return NULL;
}

/* A seal lists the classes under it, but does not keep an interface from extending it. */
static const class_info *seal_to_choose_in(const object_goal *goal) {
    if (goal->exact || (goal->naming & (PHLAT_NAMES_INTERFACE | PHLAT_NAMES_TRAIT)))
        return NULL;
    const class_info *seal = NULL;
    for (const class_use *use = goal->included; use && !seal; use = use->next)
        seal = undecided_seal(goal->included, use->info);
    return seal;
}

static verdict solve_class(solver *sv, object_goal goal);

static verdict solve_inheritors(solver *sv, const object_goal *goal, const class_info *seal) {
    if (!descend(sv))
        return MAYBE;
    verdict answer = NO;
    for (uint32_t i = 0; i < seal->inheritor_count && answer != YES; i++) {
        object_goal narrower = *goal;
        const class_info *inheritor = world_class(sv->s, seal->inheritors[i]->folded);
        narrower.included = push_class(sv, inheritor, goal->included);
        answer = either(answer, spend(sv, 1) ? solve_class(sv, narrower) : MAYBE);
    }
    if (answer != YES && (seal->kinds & PHLAT_NAMES_CLASS) &&
        (goal->naming || !(seal->flags & CLASS_ABSTRACT))) {
        object_goal itself = *goal;
        itself.exact = seal;
        answer = either(answer, solve_class(sv, itself));
    }
    ascend(sv);
    return answer;
}

static verdict solve_cases(solver *sv, object_goal goal) {
    verdict answer = NO;
    const class_info *info = goal.exact;
    for (uint32_t i = 0; i < info->case_count && answer != YES; i++) {
        goal.case_name = info->cases[i].name;
        answer = either(answer, spend(sv, 1) ? solve_class(sv, goal) : MAYBE);
    }
    return answer;
}

static verdict solve_class(solver *sv, object_goal goal) {
    if (!settle_class(&goal))
        return NO;
    bool is_enum = goal.exact && goal.exact->kinds == PHLAT_NAMES_ENUM && !goal.naming;
    if (is_enum && (goal.exact->flags & CLASS_CASES_KNOWN)) {
        if (!goal.case_name)
            return solve_cases(sv, goal);
        if (!class_case(goal.exact, goal.case_name))
            return NO;
    }
    verdict answer = escape_classes(sv, &goal);
    if (answer == NO)
        return NO;
    const class_info *seal = seal_to_choose_in(&goal);
    if (seal)
        return solve_inheritors(sv, &goal, seal);
    /* Whatever implements UnitEnum is a case, and the world does not say that there is such a one.
     */
    if (!goal.case_name && !(goal.naming && (goal.exact || goal.naming != PHLAT_NAMES_CLASS)) &&
        any_descends(goal.included, sv->s->world->known[KNOWN_UNIT_ENUM]))
        answer = both(answer, MAYBE);
    answer = both(answer, arguments_agree(sv, &goal));
    return answer == NO ? NO : both(answer, solve_members(sv, &goal));
}

verdict solve_objects(solver *sv, const demand *atoms, domain range) {
    return solve_class(sv, read_atoms(sv, atoms, range));
}
