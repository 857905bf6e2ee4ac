/* Conditional types: `(A is B ? X : Y)`. */
#include "core/generics/expander.h"
#include "core/lattice/sets.h"
#include "core/world/world.h"

static ref choose_branches(expander *x, const element *conditional, ref target) {
    phlat_session *s = x->walk.s;
    const part *parts = conditional->parts;
    ref subject = expand_wholly(x, parts[PART_SUBJECT].type);
    expander_spend(x, members_of(s, subject).count + members_of(s, target).count / 64);
    if (exact_within(s, subject, target))
        return rewrite_type(&x->walk, parts[PART_THEN].type);
    if (!exact_overlaps(s, subject, target))
        return rewrite_type(&x->walk, parts[PART_OTHERWISE].type);
    x->guessed |= type_has(s, subject, HAS_TEMPLATE) || type_has(s, target, HAS_TEMPLATE);
    ref then = rewrite_type(&x->walk, parts[PART_THEN].type);
    return make_either(s, then, rewrite_type(&x->walk, parts[PART_OTHERWISE].type));
}

/* Pushes the member; or, for `bool` or an enum that the target divides, each of its cases. */
static void push_cases(phlat_session *s, ref member, ref target, ref_list *cases) {
    const payload *is = &element_of(s, member)->is;
    const class_info *info =
        kind_of(member) == PHLAT_KIND_ENUM && !is->member ? world_class(s, is->folded) : NULL;
    bool has_cases = member == PHLAT_BOOL || (info && (info->flags & CLASS_CASES_KNOWN));
    if (!has_cases || exact_within(s, member, target) || !exact_overlaps(s, member, target)) {
        ref_list_push(s, cases, member);
    } else if (info) {
        for (uint32_t i = 0; i < info->case_count; i++)
            ref_list_push(s, cases, make_enum(s, info->name, info->cases[i].name));
    } else {
        ref_list_push(s, cases, PHLAT_TRUE);
        ref_list_push(s, cases, PHLAT_FALSE);
    }
}

/* A subject that is bound to a union is bound to each member in turn, in the target and the
 * branches too. */
ref expand_conditional(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const element *conditional = element_of(s, type);
    ref written_target = conditional->parts[PART_TARGET].type;
    ref target = expand_wholly(x, written_target);
    const binding *subject =
        binding_find(s, x->scope.bindings, conditional->parts[PART_SUBJECT].type);
    ref_list cases = {0};
    ref_span members = subject ? members_of(s, unfold_aliases(s, subject->type)) : (ref_span){0};
    for (uint32_t i = 0; i < members.count; i++)
        push_cases(s, members.at[i], target, &cases);
    if (cases.count < 2)
        return choose_branches(x, conditional, target);

    bool target_varies = type_has(s, written_target, HAS_TEMPLATE);
    for (uint32_t i = 0; i < cases.count; i++) {
        binding one = *subject;
        one.type = cases.at[i];
        expander branch = expander_branch(x);
        branch.scope.bindings = (binding_span){&one, 1, .outer = &x->scope.bindings};
        cases.at[i] = choose_branches(
            &branch, conditional, target_varies ? expand_wholly(&branch, written_target) : target);
        expander_rejoin(x, &branch);
    }
    return make_union(s, cases.at, cases.count);
}
