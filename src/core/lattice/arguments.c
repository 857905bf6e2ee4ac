/* Template arguments. An instance of `C<A>` has an actual argument that is within A if the template
 * is covariant, around A if it is contravariant, and equal to A otherwise. An argument that nobody
 * chose may be anything within the template's bound. Call-site variance gives an invariant template
 * a range: the actual argument of `C<covariant A>` is some one type within A. */
#include "core/generics/expand_type.h"
#include "core/inspect/substitute.h"
#include "core/lattice/memo.h"
#include "core/lattice/objects.h"

/* ---- Ranges ---- */

argument_range written_range(const class_use *use, uint32_t index) {
    argument_range range = {PHLAT_NEVER, PHLAT_MIXED};
    if (!chosen_argument(use, index) && !is_ranged(use, index))
        return range;
    const part *argument = &use->arguments[index];
    variance direction = argument_variance(use->info, index, argument);
    if (argument_is_any(use->info, index, argument))
        return range;
    return (argument_range){direction == VARIANCE_COVARIANT ? range.least : argument->type,
                            direction == VARIANCE_CONTRAVARIANT ? range.most : argument->type};
}

/* The bound of a template, unless it speaks of templates. */
static ref plain_bound(solver *sv, const class_info *info, uint32_t index) {
    ref bound = info && index < info->template_count ? info->templates[index].bound : PHLAT_MIXED;
    return type_has(sv->s, bound, HAS_TEMPLATE) ? PHLAT_MIXED : expand_type(sv->s, bound);
}

/* Stands for an argument that nobody chose: a template that no type outside the solver mentions.
 * Its number is the depth of the search, so that objects nested in one another never share one. */
static ref unknown_argument(solver *sv, const template_info *declared) {
    payload is = element_of(sv->s, declared->type)->is;
    is.lo = 1 + sv->depth;
    return make_element(sv->s, PHLAT_KIND_TEMPLATE, is, NULL, 0);
}

/* Stands for some one type in a range: `least|(X of most)`, where X is a template as above, but
 * with `hi` set, since no option lets it fit whatever it meets. */
static ref argument_within(solver *sv, const class_use *use, uint32_t index, argument_range range) {
    payload is = {.name = make_string(sv->s, (const char *)&(uint8_t){(uint8_t)index}, 1),
                  .member = use->name,
                  .lo = 1 + sv->depth,
                  .hi = 1};
    return make_either(sv->s, range.least,
                       make_element(sv->s, PHLAT_KIND_TEMPLATE, is, &(part){range.most}, 1));
}

argument_range range_of_argument(solver *sv, ref argument) {
    phlat_session *s = sv->s;
    ref_span members =
        type_has(s, argument, HAS_TEMPLATE) ? members_of(s, argument) : (ref_span){0};
    ref_list least = {0}, most = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        const element *member = element_of(s, members.at[i]);
        bool ranges = kind_of(members.at[i]) == PHLAT_KIND_TEMPLATE && member->is.hi &&
                      member->is.lo == 1 + sv->depth;
        ref_list_push(s, &most, ranges ? member->parts[0].type : members.at[i]);
        if (!ranges)
            ref_list_push(s, &least, members.at[i]);
    }
    if (least.count == most.count)
        return (argument_range){argument, argument};
    return (argument_range){make_union(s, least.at, least.count),
                            make_union(s, most.at, most.count)};
}

/* Argument `index` as one type, or 0 if nobody chose it. */
static ref stated_argument(solver *sv, const class_use *use, uint32_t index) {
    if (!is_ranged(use, index))
        return chosen_argument(use, index);
    argument_range range = written_range(use, index);
    range.most = make_both(sv->s, range.most, plain_bound(sv, use->info, index));
    return argument_within(sv, use, index, range);
}

/* ---- Passing arguments on ---- */

/* What an included ancestor says about template `index` of `info`, which passes it on unchanged.
 * A descendant may vary a variant argument, so that says something only if there can be none. */
static ref argument_from_ancestor(solver *sv, const class_use *use, const class_info *info,
                                  uint32_t index) {
    const ancestor_info *line =
        info && use->info && use->info != info && index < info->template_count
            ? class_ancestor(info, use->folded)
            : NULL;
    for (uint32_t i = 0; line && i < use->info->template_count; i++) {
        variance theirs = variance_of(use->info, i);
        if (line->arguments[i].type == info->templates[index].type &&
            (chosen_argument(use, i) || is_ranged(use, i)) &&
            (theirs == VARIANCE_INVARIANT ||
             (class_is_closed(info) && theirs == variance_of(info, index))))
            return stated_argument(sv, use, i);
    }
    return 0;
}

/* What `use` says of its own template, else what the other included classes say of it. */
static ref own_argument(solver *sv, const class_use *included, const class_use *use,
                        uint32_t index) {
    if (chosen_argument(use, index))
        return chosen_argument(use, index);
    bool ranged = is_ranged(use, index);
    argument_range all = written_range(use, index);
    for (; included; included = included->next) {
        ref argument = included->info == use->info
                           ? stated_argument(sv, included, index)
                           : argument_from_ancestor(sv, included, use->info, index);
        if (!argument)
            continue;
        argument_range next = range_of_argument(sv, argument);
        if (next.least == next.most)
            return next.most;
        all = (argument_range){make_either(sv->s, all.least, next.least),
                               make_both(sv->s, all.most, next.most)};
        ranged = true;
    }
    if (!ranged)
        return unknown_argument(sv, &use->info->templates[index]);
    all.most = make_both(sv->s, all.most, plain_bound(sv, use->info, index));
    return argument_within(sv, use, index, all);
}

/* `declared` with the templates of `owner` replaced. Parents such as `A<A<T>>` can make a type grow
 * without end; one that would pass the limits is not made, and gives 0. */
static ref instantiate(solver *sv, ref declared, const class_info *owner, const ref *arguments) {
    phlat_session *s = sv->s;
    const node *head = node_of(s, declared);
    binding *bindings = SCRATCH(s, binding, owner->template_count);
    for (uint32_t i = 0; i < owner->template_count; i++) {
        const node *argument = node_of(s, arguments[i]);
        if (head->size > 1 && (head->depth + argument->depth >= TYPE_MAX_DEPTH ||
                               (uint64_t)head->size * argument->size > TYPE_MAX_SIZE)) {
            sv->exhausted = true;
            return 0;
        }
        bindings[i] = binding_for(s, owner->templates[i].type, arguments[i]);
    }
    (void)spend(sv, head->size);
    return expand_type(s, substitute_type(s, declared, bindings, owner->template_count));
}

static bool mentions(phlat_session *s, ref type, const template_info *declared) {
    binding probe = binding_for(s, declared->type, PHLAT_NEVER);
    return substitute_type(s, type, &probe, 1) != type;
}

/* Argument `index` of `line`, an ancestor of `use`, in the terms of `use`'s own arguments. */
static ref pass_on(solver *sv, const class_use *included, const class_use *use,
                   const ancestor_info *line, uint32_t index) {
    ref declared = line->arguments[index].type;
    if (!type_has(sv->s, declared, HAS_TEMPLATE))
        return expand_type(sv->s, declared);
    ref *own = SCRATCH(sv->s, ref, use->info->template_count);
    bool computed = type_has(sv->s, declared, HAS_UNRESOLVED), exact = true;
    for (uint32_t i = 0; i < use->info->template_count; i++) {
        own[i] = own_argument(sv, included, use, i);
        /* `key-of<T>` of an open argument expands to a mere upper bound. */
        exact &= !computed || own[i] == chosen_argument(use, i) ||
                 !mentions(sv->s, declared, &use->info->templates[i]);
    }
    ref argument = exact ? instantiate(sv, declared, use->info, own) : 0;
    return argument ? argument : unknown_argument(sv, &line->info->templates[index]);
}

static bool is_chosen(const ancestor_info *line, uint32_t index) {
    return !(line->arguments[index].flow & PHLAT_FLOW_TEMPLATE_DEFAULT);
}

/* An argument that depends on one left out on the way, as `list<U>` does on U, is still partly
 * known: the ancestor that declares it says how. */
static ref pass_on_from_between(solver *sv, const class_use *included, const class_use *use,
                                ref ancestor, uint32_t index) {
    for (uint32_t i = 1; i < use->info->ancestor_count && spend(sv, 1); i++) {
        const class_info *between = use->info->ancestors[i].info;
        const ancestor_info *line = between->template_count && between->folded != ancestor
                                        ? class_ancestor(between, ancestor)
                                        : NULL;
        if (!line || !is_chosen(line, index))
            continue;
        part *arguments = SCRATCH(sv->s, part, between->template_count);
        for (uint32_t j = 0; j < between->template_count; j++)
            arguments[j] = is_chosen(&use->info->ancestors[i], j)
                               ? (part){pass_on(sv, included, use, &use->info->ancestors[i], j)}
                               : use->info->ancestors[i].arguments[j];
        class_use middle = {between, between->name, .folded = between->folded,
                            .argument_count = between->template_count, .arguments = arguments};
        return pass_on(sv, included, &middle, line, index);
    }
    return 0;
}

ref inherited_argument(solver *sv, const class_use *included, const class_use *use, ref ancestor,
                       uint32_t index) {
    if (use->folded == ancestor)
        return stated_argument(sv, use, index);
    const ancestor_info *line = use->info ? class_ancestor(use->info, ancestor) : NULL;
    if (!line || index >= line->info->template_count)
        return 0;
    return is_chosen(line, index) ? pass_on(sv, included, use, line, index)
                                  : pass_on_from_between(sv, included, use, ancestor, index);
}

/* A covariant argument is also within whatever the included ancestors say of it. */
static ref within_ancestors(solver *sv, const class_use *included, const class_info *info,
                            uint32_t index, ref argument) {
    for (; included; included = included->next) {
        ref said = class_is_closed(info) ? argument_from_ancestor(sv, included, info, index) : 0;
        if (said)
            argument = make_both(sv->s, argument, range_of_argument(sv, said).most);
    }
    return argument;
}

ref member_type(solver *sv, const class_use *included, const class_use *use,
                const class_info *owner, ref declared) {
    if (!type_has(sv->s, declared, HAS_TEMPLATE) || owner->template_count == 0)
        return expand_type(sv->s, declared);
    ref *arguments = SCRATCH(sv->s, ref, owner->template_count);
    for (uint32_t i = 0; i < owner->template_count; i++) {
        ref argument = use->info == owner ? own_argument(sv, included, use, i)
                                          : inherited_argument(sv, included, use, owner->folded, i);
        arguments[i] = argument ? argument : unknown_argument(sv, &owner->templates[i]);
        if (use->info == owner && variance_of(owner, i) == VARIANCE_COVARIANT)
            arguments[i] = within_ancestors(sv, included, owner, i, arguments[i]);
    }
    ref type = instantiate(sv, declared, owner, arguments);
    return type ? type : unknown_argument(sv, &owner->templates[0]);
}

/* ---- Escaping and agreeing ---- */

/* Whether the actual argument, which all of `given` describe, can lie outside `wanted`. */
static verdict solve_misfit(solver *sv, const ref_list *given, ref bound, argument_range wanted) {
    const demand *too_wide = inside(sv, bound, outside(sv, wanted.most, NULL));
    const demand *too_narrow = push_demand(sv, (demand){wanted.least}, NULL);
    for (uint32_t i = 0; i < given->count; i++) {
        argument_range range = range_of_argument(sv, given->at[i]);
        too_wide = inside(sv, range.most, too_wide);
        too_narrow = outside(sv, range.least, too_narrow);
    }
    verdict answer = wanted.most == PHLAT_MIXED ? NO : solve(sv, too_wide);
    return answer == YES || wanted.least == PHLAT_NEVER ? answer
                                                        : either(answer, solve(sv, too_narrow));
}

static ref_list given_arguments(solver *sv, const class_use *included, const class_use *target,
                                uint32_t index) {
    ref_list given = {0};
    for (const class_use *use = included; use; use = use->next) {
        ref argument = use_descends(use, target->folded)
                           ? inherited_argument(sv, included, use, target->folded, index)
                           : argument_from_ancestor(sv, use, target->info, index);
        if (argument)
            ref_list_push(sv->s, &given, argument);
    }
    return given;
}

verdict arguments_escape(solver *sv, const class_use *included, const class_use *excluded,
                         bool *unchosen) {
    verdict answer = NO;
    for (uint32_t i = 0; i < excluded->argument_count && answer != YES; i++) {
        argument_range wanted = written_range(excluded, i);
        if ((wanted.least == PHLAT_NEVER && wanted.most == PHLAT_MIXED) ||
            excluded->arguments[i].type == PHLAT_PLACEHOLDER)
            continue;
        ref_list given = given_arguments(sv, included, excluded, i);
        bool nobody_chose = given.count == 0;
        if (nobody_chose && (sv->lenient & LENIENT_DEFAULTS))
            continue;
        ref bound = nobody_chose ? plain_bound(sv, excluded->info, i) : PHLAT_MIXED;
        verdict misfit = solve_misfit(sv, &given, bound, wanted);
        *unchosen |= nobody_chose && misfit != NO;
        answer = either(answer, misfit);
    }
    bool described = excluded->info && excluded->info->template_count > 0;
    return described ? answer : both(answer, MAYBE);
}

/* Whether what `use` gives to this template is the actual argument, and not just a bound on it. A
 * variant template of its own may be passed on even to an invariant one. */
static bool pins(const solver *sv, const object_goal *goal, const class_use *use,
                 const class_info *ancestor, uint32_t index) {
    if (variance_of(ancestor, index) != VARIANCE_INVARIANT &&
        (use->info != goal->exact || class_is_incomplete(use->info)))
        return false;
    const ancestor_info *line = class_ancestor(use->info, ancestor->folded);
    if (!is_chosen(line, index) || !type_has(sv->s, line->arguments[index].type, HAS_TEMPLATE))
        return is_chosen(line, index);
    if (use->info == ancestor)
        return variance_of(ancestor, index) == VARIANCE_INVARIANT;
    for (uint32_t i = 0; i < use->info->template_count; i++)
        if (variance_of(use->info, i) != VARIANCE_INVARIANT &&
            mentions(sv->s, line->arguments[index].type, &use->info->templates[i]))
            return false;
    return true;
}

/* Whether no type is in both ranges. An assumption that a goal is empty must not show that one is.
 */
static verdict solve_conflict(solver *sv, variance direction, argument_range actual,
                              argument_range wanted) {
    uint16_t fence = memo_fence(sv);
    verdict answer =
        direction == VARIANCE_CONTRAVARIANT ? NO : solve_outside(sv, actual.least, wanted.most);
    if (answer != YES && direction != VARIANCE_COVARIANT)
        answer = either(answer, solve_outside(sv, wanted.least, actual.most));
    sv->fence = fence;
    return answer;
}

/* The classes that may fill in what `use` leaves open. A range is to be checked against them, not
 * replaced by what they say. */
static const class_use *context_for(const object_goal *goal, const class_use *use) {
    return has_range(use) ? NULL : goal->included;
}

/* Whether the arguments that `use` pins for an ancestor fit what `other` says of them. Where either
 * only bounds them, that the two fit together is taken on trust. */
static verdict agree_on(solver *sv, const object_goal *goal, const class_use *use,
                        const class_use *other, const class_info *ancestor) {
    verdict answer = YES;
    for (uint32_t i = 0; i < ancestor->template_count && answer != NO; i++) {
        ref actual = inherited_argument(sv, context_for(goal, use), use, ancestor->folded, i);
        ref wanted = inherited_argument(sv, context_for(goal, other), other, ancestor->folded, i);
        variance direction = variance_of(ancestor, i);
        /* A new class can give a variant template an argument that suits both. */
        bool varies = direction != VARIANCE_INVARIANT && !goal->exact && !goal->as_written &&
                      !(ancestor->flags & CLASS_HAS_PROPERTIES);
        if (!actual || !wanted || actual == wanted || varies)
            continue;
        if (!pins(sv, goal, use, ancestor, i) ||
            (direction == VARIANCE_INVARIANT && !pins(sv, goal, other, ancestor, i))) {
            answer = MAYBE;
            continue;
        }
        argument_range first = range_of_argument(sv, actual),
                       second = range_of_argument(sv, wanted);
        verdict conflict = solve_conflict(sv, direction, first, second);
        /* One template may be passed on to several, whose ranges are then not independent. */
        bool tied = ancestor->template_count > 1 &&
                    ((first.least != first.most && use->info != ancestor) ||
                     (second.least != second.most && other->info != ancestor));
        answer = both(answer, conflict == YES ? NO : conflict == NO && !tied ? YES : MAYBE);
    }
    return answer;
}

static verdict pair_agrees(solver *sv, const object_goal *goal, const class_use *use,
                           const class_use *other) {
    if (!use->info || !other->info)
        return use->folded == other->folded && use->argument_count && other->argument_count ? MAYBE
                                                                                            : YES;
    if (other->info == goal->exact && use->info != goal->exact)
        return pair_agrees(sv, goal, other, use);
    verdict answer = YES;
    for (uint32_t i = 0; i < other->info->ancestor_count && answer != NO; i++) {
        const class_info *ancestor = other->info->ancestors[i].info;
        if (ancestor->template_count > 0 && class_ancestor(use->info, ancestor->folded))
            answer = both(answer, agree_on(sv, goal, use, other, ancestor));
    }
    return answer;
}

/* Whether what the others say of the arguments that `use` leaves open is within their bounds. */
static verdict fits_bounds(solver *sv, const object_goal *goal, const class_use *use) {
    verdict answer = YES;
    for (uint32_t i = 0; use->info && i < use->info->template_count && answer != NO; i++) {
        ref bound = chosen_argument(use, i) ? PHLAT_MIXED : plain_bound(sv, use->info, i);
        if (bound == PHLAT_MIXED || variance_of(use->info, i) != VARIANCE_INVARIANT)
            continue;
        argument_range actual = range_of_argument(sv, own_argument(sv, goal->included, use, i));
        verdict conflict =
            solve_conflict(sv, VARIANCE_COVARIANT, actual, (argument_range){.most = bound});
        answer = both(answer, conflict == YES ? NO : conflict == NO ? YES : MAYBE);
    }
    return answer;
}

verdict arguments_agree(solver *sv, const object_goal *goal) {
    verdict answer = YES;
    for (const class_use *use = goal->included; use; use = use->next) {
        answer = both(answer, goal->naming ? YES : fits_bounds(sv, goal, use));
        if (answer == NO)
            return NO;
        for (const class_use *other = use->next; other; other = other->next) {
            answer = both(answer, spend(sv, 1) ? pair_agrees(sv, goal, use, other) : MAYBE);
            /* A class's name has no arguments, so different ones cannot rule it out. */
            if (answer == NO || sv->fuel < 0)
                return answer == NO && !goal->naming ? NO : MAYBE;
        }
    }
    return answer;
}
