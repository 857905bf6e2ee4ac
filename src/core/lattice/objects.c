/* The class of an object. Unless an included class is final, the object may be of a new class that
 * extends just the included ones, and that class escapes every excluded one that it can. A sealed
 * ancestor forces a choice among its inheritors, and an enum among its cases. An incomplete class
 * may have any further ancestor, even if it is final, so it escapes none for certain. */
#include "core/lattice/objects.h"

#include "core/lattice/exclusions.h"
#include "core/lattice/family.h"
#include "core/lattice/wide.h"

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

bool any_incomplete(const class_use *included) {
    for (; included; included = included->next)
        if (class_is_incomplete(included->info))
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

static bool is_final(const class_info *info) {
    return info && (info->flags & CLASS_FINAL);
}

static object_goal read_atoms(solver *sv, const demand *atoms, domain range) {
    object_goal goal = {.naming = range.naming};
    for (; atoms; atoms = atoms->next) {
        uint32_t kind = kind_of(atoms->type);
        if (is_class_kind(atoms->type) || kind == PHLAT_KIND_ITERABLE) {
            const class_use **list = atoms->negated ? &goal.excluded : &goal.included;
            *list = push_use(sv, class_use_of(sv->s, atoms->type), *list);
            goal.excludes_open |= atoms->negated && !is_final((*list)->info);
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

/* Whether one class can descend from them all: it has one line of classes. */
static bool have_one_line(const class_use *included) {
    const class_info *base = NULL;
    for (const class_use *use = included; use; use = use->next) {
        const class_info *own = use->info ? use->info->firm_base : NULL;
        if (own && base && !descends(own, base) && !descends(base, own))
            return false;
        if (own && (!base || descends(own, base)))
            base = own;
    }
    return true;
}

/* Whether a class-like of this kind, which is 0 for that of any instance, can descend from `use`.
 */
static bool kind_can_extend(const solver *sv, uint8_t kind, const class_use *use) {
    if (!use->info || !kind || kind == PHLAT_NAMES_CLASS)
        return true;
    /* One of unknown kind is only what its ancestors allow. Any may have `__toString`. */
    uint32_t count = use->info->kinds == PHLAT_NAMES_ANY ? use->info->ancestor_count : 1;
    for (uint32_t i = 0; i < count && kind != PHLAT_NAMES_ENUM; i++)
        if (!(use->info->ancestors[i].info->kinds & kind) &&
            use->info->ancestor_names[i] != sv->s->world->known[KNOWN_STRINGABLE])
            return false;
    return !use->info->base;
}

/* Whether an ancestor of `exact` that is not declared may lead on to `use`. Only enums are
 * UnitEnums. */
static bool may_gain(const solver *sv, const object_goal *goal, const class_use *use) {
    const class_info *exact = goal->exact;
    if (!class_is_incomplete(exact) || is_final(use->info) || use_descends(use, exact->folded))
        return false;
    return !use_descends(use, sv->s->world->known[KNOWN_UNIT_ENUM]) ||
           exact->kinds != PHLAT_NAMES_CLASS;
}

static bool can_descend(const solver *sv, const object_goal *goal, const class_use *use) {
    if (!goal->exact || (use->info == goal->exact && use->info->kinds == PHLAT_NAMES_ANY))
        return kind_can_extend(sv, goal->naming, use);
    uint8_t kind = goal->exact->kinds == PHLAT_NAMES_ENUM ? PHLAT_NAMES_ENUM : goal->naming;
    return class_ancestor(goal->exact, use->folded) ||
           (may_gain(sv, goal, use) && kind_can_extend(sv, kind, use));
}

/* Settles the exact class if one is final, and returns whether one class can be in them all. */
static bool settle_class(const solver *sv, object_goal *goal) {
    for (const class_use *use = goal->included; use && !goal->exact; use = use->next)
        if (is_final(use->info))
            goal->exact = use->info;
    for (const class_use *use = goal->included; use; use = use->next) {
        if (!can_descend(sv, goal, use))
            return false;
        if (use->case_name && goal->case_name && use->case_name != goal->case_name && !goal->naming)
            return false;
        if (use->case_name && !goal->naming)
            goal->case_name = use->case_name;
    }
    if (goal->exact && goal->naming && !(goal->exact->kinds & goal->naming))
        return false;
    return (goal->exact && !class_is_incomplete(goal->exact)) || have_one_line(goal->included);
}

static verdict escape_classes(solver *sv, const object_goal *goal) {
    uint32_t origin = 0;
    for (const class_use *use = goal->included; use; use = use->next)
        origin |= use->flags;
    verdict answer = YES;
    uint32_t by_arguments = 0;
    const class_use *excluded = goal->index ? exclusions_for(sv, goal) : goal->excluded;
    for (const class_use *use = excluded; use && answer != NO; use = use->next) {
        bool other_case = use->case_name && use->case_name != goal->case_name && !goal->naming;
        if (other_case || !any_descends(goal->included, use->folded))
            continue;
        bool unchosen = false;
        verdict escaped = arguments_escape(sv, goal->included, use, &unchosen);
        /* Any object may happen to be `$this`, so being outside that is no more than possible. */
        answer = both(answer, use->flags & ~origin ? either(escaped, MAYBE) : escaped);
        by_arguments++;
    }
    /* A range may hold so few types that several excluded arguments use them all up. */
    bool few = false;
    for (const class_use *use = goal->included; by_arguments > 1 && use; use = use->next)
        few |= has_range(use);
    return origin || few ? both(answer, MAYBE) : answer;
}

const class_info *undecided_seal(const class_use *included, const class_info *info,
                                 const class_info *exact) {
    if (!info || !(info->flags & CLASS_UNDER_SEALED))
        return NULL;
    for (uint32_t i = 0; i < info->ancestor_count; i++) {
        const class_info *seal = info->ancestors[i].info;
        bool decided = !(seal->flags & CLASS_SEALED) || (exact && descends(exact, seal));
        for (const class_use *use = included; !decided && use; use = use->next)
            decided = use->info && class_is_listed_by(use->info, seal);
        if (!decided)
            return seal;
    }
    return NULL;
}

/* A seal lists the classes under it, but does not keep an interface from extending it. */
static const class_info *seal_to_choose_in(const object_goal *goal) {
    if ((goal->exact && !class_is_incomplete(goal->exact)) ||
        (goal->naming & (PHLAT_NAMES_INTERFACE | PHLAT_NAMES_TRAIT)))
        return NULL;
    const class_info *seal = NULL;
    for (const class_use *use = goal->included; use && !seal; use = use->next)
        seal = undecided_seal(goal->included, use->info, goal->exact);
    return seal;
}

/* Whether the answer depends on the ancestors or members of a class that is not declared. */
static bool hangs_on_undeclared(const object_goal *goal) {
    if (!any_incomplete(goal->included))
        return false;
    if (goal->excludes_open || goal->members)
        return true;
    const class_use *lowest = goal->included;
    for (const class_use *use = lowest; use; use = use->next)
        lowest = use_descends(use, lowest->folded) ? use : lowest;
    for (const class_use *use = goal->included; use; use = use->next)
        if (!use_descends(lowest, use->folded))
            return true;
    return false;
}

static bool excludes_a_case(const object_goal *goal) {
    for (const class_use *use = goal->excluded; use; use = use->next)
        if (use->case_name && use->info == goal->exact)
            return true;
    return false;
}

/* Whatever implements UnitEnum is a case. A new enum may implement any interfaces, and one whose
 * cases are unknown has some, as its masks say. So there is a case if nothing more is asked of it,
 * though not one that could be written. */
static bool hangs_on_unknown_case(const solver *sv, const object_goal *goal) {
    if (goal->case_name || !any_descends(goal->included, sv->s->world->known[KNOWN_UNIT_ENUM]))
        return false;
    if (goal->naming)
        return !goal->exact && goal->naming == PHLAT_NAMES_CLASS;
    if (goal->exact && (goal->exact->kinds != PHLAT_NAMES_ENUM || excludes_a_case(goal)))
        return true;
    return goal->members || sv->sampling || any_has_properties(goal);
}

static verdict solve_class(solver *sv, object_goal goal);

static verdict solve_inheritors(solver *sv, const object_goal *goal, const class_info *seal) {
    allow_for_width(sv, seal->type, seal->inheritor_count);
    if (!descend(sv))
        return MAYBE;
    verdict answer = NO;
    for (uint32_t i = 0; i < seal->inheritor_count && answer != YES; i++) {
        object_goal narrower = *goal;
        const class_info *inheritor = world_class(sv->s, seal->inheritors[i]->folded);
        narrower.included = push_class(sv, inheritor, goal->included);
        answer = either(answer, spend(sv, 1) ? solve_class(sv, narrower) : MAYBE);
    }
    if (answer != YES && !goal->exact && (seal->kinds & PHLAT_NAMES_CLASS) &&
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
    allow_for_width(sv, info->type, info->case_count);
    for (uint32_t i = 0; i < info->case_count && answer != YES; i++) {
        goal.case_name = info->cases[i].name;
        answer = either(answer, spend(sv, 1) ? solve_class(sv, goal) : MAYBE);
    }
    return answer;
}

/* For a goal that is about to be tried many times over. */
static object_goal indexed(solver *sv, object_goal goal) {
    goal.index = goal.index ? goal.index : exclusions_index(sv, goal.excluded);
    return goal;
}

static verdict solve_class(solver *sv, object_goal goal) {
    if (!settle_class(sv, &goal))
        return NO;
    bool is_enum = goal.exact && goal.exact->kinds == PHLAT_NAMES_ENUM && !goal.naming;
    if (is_enum && (goal.exact->flags & CLASS_CASES_KNOWN)) {
        if (!goal.case_name)
            return solve_cases(sv, indexed(sv, goal));
        if (!class_case(goal.exact, goal.case_name))
            return NO;
    }
    verdict answer = escape_classes(sv, &goal);
    if (answer == NO)
        return NO;
    const class_info *seal = seal_to_choose_in(&goal);
    if (seal) {
        goal = indexed(sv, goal);
        return solve_inheritors(sv, &goal, seal);
    }
    if (hangs_on_unknown_case(sv, &goal) || hangs_on_undeclared(&goal))
        answer = both(answer, MAYBE);
    answer = both(answer, arguments_agree(sv, &goal));
    return answer == NO ? NO : both(answer, solve_members(sv, &goal));
}

verdict solve_objects(solver *sv, const demand *atoms, domain range) {
    return solve_class(sv, read_atoms(sv, atoms, range));
}
