/* Signatures. A callable is in `callable(P): R` if it accepts every list of arguments that P
 * allows, and then returns an R. It may be in several signatures for different reasons, as an
 * overloaded function is, so they are never merged into one.
 *
 * It is outside a signature if one call shows so: arguments that the signature allows, and either
 * no signature of its own accepts them, or all that do allow a result that this one does not. */
#include "core/lattice/family.h"

static bool has_signature(const element *callable) {
    return callable->is.flags & PHLAT_CALLABLE_SIGNATURE;
}

/* The lists of arguments that a signature allows, with `beyond` for any past its last parameter. */
static ref argument_lists(phlat_session *s, const element *callable, ref beyond) {
    part *parts = SCRATCH(s, part, callable->head.count);
    uint32_t count = PART_FIRST_ENTRY;
    for (uint32_t i = PART_FIRST_PARAMETER; i < callable->head.count; i++) {
        const part *parameter = &callable->parts[i];
        if (parameter->flags & PHLAT_PART_VARIADIC) {
            beyond = parameter->type;
            break;
        }
        parts[count++] = (part){parameter->type, make_int(s, i - PART_FIRST_PARAMETER),
                                parameter->flags & PHLAT_PART_OPTIONAL};
    }
    parts[PART_KEY] = parts[PART_VALUE] = (part){beyond};
    return make_element(s, PHLAT_KIND_LIST, (payload){0}, parts, count);
}

/* The parameter that takes argument `index`, counted as parts are; or NULL. */
static const part *parameter_for(const element *callable, uint32_t index) {
    if (index < callable->head.count)
        return &callable->parts[index];
    const part *last = &callable->parts[callable->head.count - 1];
    return last->flags & PHLAT_PART_VARIADIC ? last : NULL;
}

/* A signature says nothing of calls that pass by reference where it does not, or the reverse. */
static bool passes_alike(const element *a, const element *b) {
    for (uint32_t i = PART_FIRST_PARAMETER; i < a->head.count || i < b->head.count; i++) {
        const part *first = parameter_for(a, i);
        const part *second = parameter_for(b, i);
        if (first && second && ((first->flags ^ second->flags) & PHLAT_PART_BY_REFERENCE))
            return false;
    }
    return true;
}

/* One call, as far as it has been chosen. */
typedef struct {
    const demand *arguments, *result, *thrown;
    bool accepted;
    uint32_t ignored_from; /* The part from which the callable ignores arguments, or 0. */
} call;

/* A callable may be taken to ignore only the arguments that none of its signatures declares. */
static uint32_t first_ignored(const solver *sv, const demand *atoms) {
    uint32_t longest = 0;
    for (; atoms && (sv->lenient & LENIENT_ARITY); atoms = atoms->next) {
        const element *atom = element_of(sv->s, atoms->type);
        if (atoms->negated || kind_of(atoms->type) != PHLAT_KIND_CALLABLE || !has_signature(atom))
            continue;
        if (parameter_for(atom, atom->head.count))
            return 0;
        longest = atom->head.count > longest ? atom->head.count : longest;
    }
    return longest;
}

static verdict find_call(solver *sv, const element *excluded, const demand *atoms, call so_far) {
    verdict answer = solve(sv, so_far.arguments);
    if (answer != NO && so_far.accepted) {
        verdict outcome = solve(sv, so_far.result);
        answer = both(answer, outcome == YES ? YES : either(outcome, solve(sv, so_far.thrown)));
    }
    const element *own = NULL;
    for (; atoms && !own; atoms = atoms->next) {
        const element *atom = element_of(sv->s, atoms->type);
        if (!atoms->negated && kind_of(atoms->type) == PHLAT_KIND_CALLABLE && has_signature(atom) &&
            passes_alike(atom, excluded))
            own = atom;
    }
    if (answer == NO || !own)
        return answer;
    if (!descend(sv))
        return MAYBE;

    ref lists = argument_lists(sv->s, own,
                               own->head.count == so_far.ignored_from ? PHLAT_MIXED : PHLAT_NEVER);
    call refused = so_far;
    refused.arguments = outside(sv, lists, so_far.arguments);
    answer = find_call(sv, excluded, atoms, refused);
    if (answer != YES) {
        call taken = {inside(sv, lists, so_far.arguments),
                      inside(sv, own->parts[PART_RETURN].type, so_far.result),
                      inside(sv, own->parts[PART_THROWS].type, so_far.thrown), true,
                      so_far.ignored_from};
        answer = either(answer, find_call(sv, excluded, atoms, taken));
    }
    ascend(sv);
    return answer;
}

verdict solve_calls(solver *sv, const demand *atoms, bool is_closure) {
    uint32_t flags = is_closure ? PHLAT_CALLABLE_CLOSURE : 0;
    for (const demand *atom = atoms; atom; atom = atom->next)
        if (!atom->negated && kind_of(atom->type) == PHLAT_KIND_CALLABLE)
            flags |= element_of(sv->s, atom->type)->is.flags;

    verdict answer = YES;
    for (const demand *atom = atoms; atom && answer != NO; atom = atom->next) {
        if (!atom->negated || kind_of(atom->type) != PHLAT_KIND_CALLABLE)
            continue;
        const element *excluded = element_of(sv->s, atom->type);
        if (excluded->is.flags & ~flags & (PHLAT_CALLABLE_CLOSURE | PHLAT_CALLABLE_PURE))
            continue;
        if (!has_signature(excluded))
            return NO;
        call any = {inside(sv, argument_lists(sv->s, excluded, PHLAT_NEVER), NULL),
                    outside(sv, excluded->parts[PART_RETURN].type, NULL),
                    outside(sv, excluded->parts[PART_THROWS].type, NULL), false,
                    first_ignored(sv, atoms)};
        answer = both(answer, find_call(sv, excluded, atoms, any));
    }
    return answer;
}

/* A closure that ignores its arguments is in a signature, or outside it, by its result alone. */
const sample *closure_sample(solver *sv, const demand *atoms) {
    const demand *result = NULL;
    for (; atoms; atoms = atoms->next) {
        if (kind_of(atoms->type) != PHLAT_KIND_CALLABLE)
            continue;
        const element *atom = element_of(sv->s, atoms->type);
        if (atoms->negated &&
            (!has_signature(atom) ||
             solve(sv, inside(sv, argument_lists(sv->s, atom, PHLAT_NEVER), NULL)) != YES))
            return NULL;
        for (uint32_t i = PART_FIRST_PARAMETER; i < atom->head.count; i++)
            if (atom->parts[i].flags & PHLAT_PART_BY_REFERENCE)
                return NULL;
        if (has_signature(atom))
            result =
                push_demand(sv, (demand){atom->parts[PART_RETURN].type, atoms->negated}, result);
    }
    const sample *value = solve_sample(sv, result, (domain){CELLS_ALL}, NULL);
    if (!value)
        return NULL;
    sample *closure = sample_new(sv->s, SAMPLE_CLOSURE, 0);
    closure->result = value;
    return closure;
}
