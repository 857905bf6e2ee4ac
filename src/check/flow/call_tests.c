#include "check/flow/call_tests.h"

#include "check/flow/builtin_tests.h"
#include "check/flow/conditions.h"
#include "check/flow/glimpse.h"
#include "check/flow/holders.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/flow/results.h"
#include "check/flow/summary.h"
#include "check/model/class_header.h"
#include "check/model/lineage.h"

/* The expression that an assertion is about, or whose member it is about; or NULL. */
static const syntax *subject_of(const call *made, const member_use *use, const assertion *claim) {
    if (claim->position == ABOUT_THIS)
        return made->at->kind == N_METHOD_CALL ? made->at + 1 : NULL;
    if (claim->position >= use->types->parameter_count)
        return NULL;
    const argument *given =
        argument_for(made, use->types, &use->types->parameters[claim->position]);
    return given && !given->spread ? given->at : NULL;
}

/* What the part that a claim is about holds. `*at` goes from the path of `whole` to its own. */
static value enter_part(flow *f, const state *in, path *at, value whole, const assertion *claim) {
    if (claim->holder)
        whole = enter_part(f, in, at, whole, claim->holder);
    path_kind kind = claim->part == OF_GETTER  ? PATH_RESULT
                     : claim->part == OF_ENTRY ? PATH_ENTRY
                                               : PATH_PROPERTY;
    *at = *at ? path_step(&f->space->paths, *at, kind, claim->name, true) : 0;
    bool missing;
    if (kind == PATH_ENTRY)
        return path_value(in, *at, entry_of(f, whole, certainly(claim->name), &missing));
    member_access *access =
        find_on(f, whole, kind == PATH_RESULT ? M_METHOD : M_PROPERTY, claim->name);
    return path_value(in, *at,
                      kind == PATH_RESULT ? result_without_effects(f, access, NULL, 0)
                                          : accessed_value(f, access));
}

static void narrow_member(flow *f, state *in, path object, value holder, const assertion *claim,
                          test passed, bool sure) {
    path at = object;
    value before = enter_part(f, in, &at, holder, claim), after = apply_test(f->w, before, passed);
    if (after.type == before.type || after.type == PHLAT_NEVER)
        return;
    set_fact(f->space, in, at, sure ? (fact){after, DEFINED, UNBOUND, true} : DOUBTED);
    for (path other = 0; at && !claim->holder && (other = next_alias(f, in, object, other));) {
        path same =
            path_step(&f->space->paths, other, f->space->paths.at[at].kind, claim->name, true);
        if (same)
            set_fact(f->space, in, same, DOUBTED);
    }
}

/* The caller may name the property through the class that declares it, or through its own. */
static void narrow_static(flow *f, state *in, const class_decl *owner, const assertion *claim,
                          test passed) {
    bool inside = f->here.owner && descends_from(f->w, f->here.owner, owner);
    ref names[] = {owner->name, inside ? f->here.owner->name : 0,
                   inside ? make_name(f->s, "static") : 0};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++)
        narrow_member(f, in, path_step(&f->space->paths, 0, PATH_CLASS, names[i], true),
                      certainly(owner->type), claim, passed, true);
}

/* What a callee's code proves is about its parameter, which PHP may have converted, and which was
 * taken to be as its docblock says. */
static bool arrives_unchanged(flow *f, const member_use *use, const assertion *claim, value given) {
    if (claim->position == ABOUT_THIS)
        return true;
    const declared_type *declared = &use->types->parameters[claim->position].declared;
    if (declared->documented && !type_has(f->s, declared->type, HAS_TEMPLATE) &&
        !refines(f->w, given.type, declared->type) && lies_within(f->w, declared->type, CELLS_BOOL))
        return false;
    ref native = declared->native;
    return !native || !may_be(f->w, native, CELLS_SCALAR) || refines(f->w, given.type, native);
}

static bool writes_nothing(const syntax *condition) {
    for (const syntax *at = condition; at < next_sibling(condition); at++)
        if ((at->kind >= N_ASSIGN && at->kind <= N_STEP) || is_function_like(at))
            return false;
    return true;
}

void assume_truthy(flow *f, state *in, const syntax *condition) {
    if (writes_nothing(condition))
        assume_condition(f, in, condition, true);
}

/* The truth that an assertion gives to a condition, as in `assertTrue($a !== null)`; or 0. */
static ref asserted_truth(flow *f, const assertion *claim, const syntax *subject, value held,
                          test passed) {
    if (claim->when != TAG_ASSERT || !(is_condition(subject) || subject->kind == N_CALL) ||
        !lies_within(f->w, held.type, CELLS_BOOL) || !writes_nothing(subject))
        return 0;
    ref left = apply_test(f->w, certainly(PHLAT_BOOL), passed).type;
    return left == PHLAT_TRUE || left == PHLAT_FALSE ? left : 0;
}

/* What an assertion proves without docblocks, or 0. */
static ref natively_proved(const flow *f, const member_use *use, const assertion *claim, ref type) {
    if (use->declared && is_builtin(use->declared->file))
        return type;
    return claim->native && use->certain &&
                   !type_has(f->s, claim->native, HAS_TEMPLATE | HAS_ORIGIN)
               ? claim->native
               : 0;
}

static bool is_inheritor(const flow *f, ref type) {
    const class_decl *decl = class_of_type(f->w, type);
    for (uint32_t i = 0; decl && i < decl->parent_count; i++) {
        const class_decl *parent = lineage_of(f->w, decl)->parents[i];
        if (parent && header_of(f->w, parent)->inheritors)
            return true;
    }
    return false;
}

static void assert_of(flow *f, state *in, const call *made, const member_use *use,
                      const assertion *claim, const syntax *subject, bool holds) {
    bool on_this = claim->position == ABOUT_THIS && made->at->kind == N_STATIC_CALL;
    uint32_t flags = 0;
    test passed = {written_in_use(f->w, claim->type, &use->use, &flags), 0,
                   claim->negated == holds};
    bool inferred = claim->native != 0, sure = !inferred || use->fixed;
    if (claim->part == OF_STATIC_PROPERTY) {
        if (use->declared && use->declared->owner)
            narrow_static(f, in, use->declared->owner, claim, passed);
        return;
    }
    /* In `Left<T>` the template only names the subject's own argument, so the class is all that is
     * ruled out. */
    if (passed.outside && !claim->one_way && kind_of(claim->type) == PHLAT_KIND_OBJECT &&
        kind_of(passed.type) == PHLAT_KIND_OBJECT && is_inheritor(f, passed.type) &&
        type_has(f->s, claim->type, HAS_TEMPLATE)) {
        passed.type = remake_element(f->s, passed.type, NULL, 0);
        flags = 0;
    }
    /* Only an upper bound is known of a type with templates, and that cannot be subtracted. */
    if ((!subject && !on_this) ||
        (passed.outside && type_has(f->s, claim->type, HAS_TEMPLATE) && (flags || claim->one_way) &&
         !is_single_value(f->s, passed.type)))
        return;
    passed.native = natively_proved(f, use, claim, passed.type);
    value before = subject ? value_in_state(f, in, subject) : variable_value(f, in, THIS);
    ref truth = subject && sure ? asserted_truth(f, claim, subject, before, passed) : 0;
    if (claim->part != OF_ITSELF) {
        narrow_member(f, in, subject ? path_of(f, subject, true) : THIS, before, claim, passed,
                      sure);
    } else if (truth) {
        assume_condition(f, in, subject, truth == PHLAT_TRUE);
    } else if (subject && sure && (!inferred || arrives_unchanged(f, use, claim, before))) {
        narrow(f, in, subject, passed);
        doubt_expression(f, in, subject, claim->doubts);
    } else if (subject && (claim->doubts || apply_test(f->w, before, passed).type != before.type)) {
        doubt_expression(f, in, subject, V_LOOSE);
    }
}

/* What a docblock asserts of a variadic parameter is about each of its arguments. */
static void apply_assertion(flow *f, state *in, const call *made, const member_use *use,
                            const assertion *claim, bool holds) {
    const parameter *taker = claim->position < use->types->parameter_count
                                 ? &use->types->parameters[claim->position]
                                 : NULL;
    if (!taker || !(taker->flags & IS_VARIADIC) || claim->native) {
        assert_of(f, in, made, use, claim, subject_of(made, use, claim), holds);
        return;
    }
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++)
        if (!given->spread && parameter_for(use->types, given) == taker)
            assert_of(f, in, made, use, claim, given->at, holds);
}

static const assertion *assertions_of(flow *f, const call *made, const member_use *use,
                                      tag_kind when) {
    if (use->types->assertions || !use->declared ||
        (when == TAG_ASSERT && !may_prove_by_returning(f, made, use)))
        return use->types->assertions;
    const function_summary *summary = summary_of(f, use);
    return summary ? summary->assertions : NULL;
}

/* What a docblock says of a predicate is no proof, but its short body may be one. */
static void apply_proofs(flow *f, state *in, const call *made, const member_use *use,
                         tag_kind when) {
    const function_summary *summary =
        use->types->assertions && use->fixed && when != TAG_ASSERT ? summary_of(f, use) : NULL;
    for (const assertion *claim = summary ? summary->assertions : NULL; claim; claim = claim->next)
        if (claim->when == when && claim->part == OF_ITSELF && !claim->doubts &&
            claim->type == claim->native &&
            !use->types->parameters[claim->position].declared.documented)
            apply_assertion(f, in, made, use, claim, true);
}

static void apply_assertions(flow *f, state *in, const call *made, tag_kind when) {
    const member_access *target = &made->target;
    state all = NO_STATE;
    for (uint32_t i = 0; i < target->count && !target->unknown; i++) {
        state one = *in;
        for (const assertion *claim = assertions_of(f, made, &target->uses[i], when); claim;
             claim = claim->next) {
            bool opposite = when != TAG_ASSERT && claim->when != TAG_ASSERT && !claim->one_way;
            if (claim->when == when || opposite)
                apply_assertion(f, &one, made, &target->uses[i], claim, claim->when == when);
        }
        apply_proofs(f, &one, made, &target->uses[i], when);
        gather_state(f->space, &all, one);
    }
    *in = all.reach == REACH_NONE ? *in : all;
}

/* A predicate that cannot be read may be a test of whatever it takes without a type. */
static void doubt_arguments(flow *f, state *in, const call *made) {
    const member_use *use = made->target.count == 1 ? made->target.uses : NULL;
    bool own = use && use->declared && is_builtin(use->declared->file);
    if (use && use->declared && !own && (use->types->assertions || summary_of(f, use)))
        return;
    for (uint32_t i = 0; i < made->count; i++) {
        const parameter *taker = use ? parameter_for(use->types, &made->arguments[i]) : NULL;
        bool untyped = !own && (!taker || !taker->declared.native ||
                                kind_of(taker->declared.native) == KIND_UNION ||
                                taker->declared.native == PHLAT_MIXED);
        if (!made->arguments[i].spread)
            doubt_expression(f, in, made->arguments[i].at, untyped ? V_DOUBTS : V_COARSE);
    }
}

static void settle_references(flow *f, state *in, const call *made, bool truthy) {
    for (uint32_t i = 0; i < made->count; i++) {
        const argument *given = &made->arguments[i];
        value now = truthy ? given->if_true : given->if_false;
        if (now.type && given->at->kind == N_VARIABLE && !given->spread &&
            same_value(variable_value(f, in, path_of(f, given->at, true)),
                       facts_at(f, given->at)->written))
            write_variable(f, in, path_of(f, given->at, true), now);
    }
}

void narrow_by_result(flow *f, state *in, const call *made, value result) {
    bool truthy = !may_be(f->w, result.type, CELLS_FALSY),
         falsy = !may_be(f->w, result.type, CELLS_TRUTHY);
    if (result.type == PHLAT_NEVER && result.native != PHLAT_NEVER)
        return;
    if (narrow_by_builtin(f, in, made, result) || truthy == falsy)
        return;
    /* A `?->` that skips the call gives null. */
    if (falsy && (facts_at(f, made->at)->flags & F_SHORT_CIRCUITS) &&
        may_be(f->w, result.type, CELL_NULL))
        return;
    settle_references(f, in, made, truthy);
    if (truthy)
        note_key_held(f, in, made);
    apply_assertions(f, in, made, truthy ? TAG_ASSERT_IF_TRUE : TAG_ASSERT_IF_FALSE);
    if (may_be(f->w, made->result.type, CELL_FALSE))
        doubt_arguments(f, in, made);
}

void narrow_by_returning(flow *f, state *in, const call *made) {
    if (made->target.count == 1 && !assertions_of(f, made, made->target.uses, TAG_ASSERT))
        return;
    apply_assertions(f, in, made, TAG_ASSERT);
}

bool call_is_test(flow *f, const call *made) {
    if (made->target.count != 1 || made->result.type != PHLAT_BOOL)
        return false;
    const assertion *first = made->target.uses->types->assertions;
    return is_builtin_test(f, made) || (first && first->when != TAG_ASSERT);
}

bool call_repeats(worker *w, const call *made) {
    if (made->count > 0 || made->target.unknown)
        return false;
    for (uint32_t i = 0; i < made->target.count; i++)
        if (!is_free_of_effects(w, &made->target.uses[i]))
            return false;
    return made->target.count > 0;
}
