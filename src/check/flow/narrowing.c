#include "check/flow/narrowing.h"

#include "check/flow/call_tests.h"
#include "check/flow/conditions.h"
#include "check/flow/correlations.h"
#include "check/flow/members.h"
#include "check/flow/narrowing_sources.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"

/* An iterable is an array or a Traversable, which the lattice knows but does not spell out. */
static ref split_iterables(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    for (uint32_t i = 0; i < members.count; i++)
        if (kind_of(members.at[i]) == PHLAT_KIND_ITERABLE) {
            ref_list all = {0};
            for (uint32_t k = 0; k < members.count; k++)
                ref_list_push(w->s, &all, k == i ? arrays_in(w, members.at[i]) : members.at[k]);
            ref traversable = make_object(w->s, make_name(w->s, "Traversable"),
                                          element_of(w->s, members.at[i])->parts, 2);
            ref_list_push(w->s, &all, traversable);
            return split_iterables(w, make_union(w->s, all.at, all.count));
        }
    return type;
}

/* The lattice reads `static` as its class, and so may lose the mark. */
static ref keep_late_binding(worker *w, ref before, ref after) {
    if (!is_late_bound(w->s, before) || kind_of(after) != PHLAT_KIND_OBJECT ||
        is_late_bound(w->s, after))
        return after;
    const element *is = element_of(w->s, after);
    payload marked = {.flags = element_of(w->s, before)->is.flags, .name = is->is.name};
    return make_element(w->s, PHLAT_KIND_OBJECT, marked, is->parts, is->head.count);
}

static ref inside(worker *w, ref type, ref wanted) {
    /* Of 'Foo' and `class-string`, the literal says all that both do. */
    if (literal_string(w->s, wanted) && !is_single_value(w->s, type) && overlaps(w, type, wanted) &&
        !type_has(w->s, type, HAS_TEMPLATE))
        return wanted;
    return keep_late_binding(w, type, meet(w, type, wanted));
}

static ref outside(worker *w, ref type, ref unwanted) {
    bool splits = may_be(w, type, CELL_OBJECT) && may_be(w, type, CELLS_ARRAY) &&
                  may_be(w, unwanted, CELL_OBJECT);
    return subtract(w, splits ? split_iterables(w, type) : type, unwanted);
}

value apply_test(worker *w, value before, test passed) {
    type_function *apply = passed.outside ? outside : inside;
    value after = {apply(w, before.type, passed.type), before.native, before.flags};
    if (passed.native)
        after.native = rests_on_docblock(before) || passed.native != passed.type
                           ? apply(w, before.native, passed.native)
                           : after.type;
    /* What tests have left of an unknown value is still mostly unknown. */
    if (passed.outside && kind_of(after.type) == KIND_UNION && is_unknown(w, before.type) &&
        !is_unknown(w, after.type))
        after.flags |= V_LOOSE;
    /* The test may be for the very values that the type overlooks. */
    if (after.type == PHLAT_NEVER && (before.flags & (V_OVERFLOWS | V_WAS_KEY)))
        after.type = apply(w, whole_type(w, before), passed.type);
    return after;
}

/* PHP's own classes for numbers and for XML have instances that are false. */
static ref falsy_objects(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, type);
    ref found = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl =
            kind_of(members.at[i]) == PHLAT_KIND_OBJECT ? class_of_type(w, members.at[i]) : NULL;
        if (decl && (lineage_of(w, decl)->marks & (MARK_MAGIC_MEMBERS | MARK_OVERLOADS_OPERATORS)))
            found = make_either(w->s, found, members.at[i]);
    }
    return found;
}

ref truthy_part(worker *w, ref type, ref truthy) {
    if (truthy)
        return meet(w, type, PHLAT_TRUTHY_MIXED);
    ref falsy = meet(w, type, PHLAT_FALSY_MIXED);
    return type_has(w->s, type, HAS_CLASS)
               ? make_either(w->s, falsy, memoised(w, falsy_objects, type, 0))
               : falsy;
}

bool may_be_missing(const flow *f, const syntax *at) {
    uint16_t flags = facts_at(f, at)->flags;
    if (flags & F_WRITTEN)
        return false;
    return (flags & F_SHORT_CIRCUITS) ||
           (flags & (F_QUIET | F_MAYBE_MISSING)) == (F_QUIET | F_MAYBE_MISSING);
}

value value_in_state(flow *f, const state *in, const syntax *at) {
    const node_facts *facts = facts_at(f, at);
    path place = path_of(f, at, false);
    const fact *known = fact_in(in, place);
    if (known->defined == NO_FACT || known->doubted || known->binding == BOUND_ELSEWHERE)
        return facts->flags & F_WRITTEN ? facts->written : facts->value;
    value now = path_value(in, place, facts->flags & F_WRITTEN ? facts->written : facts->value);
    bool present = known->defined == DEFINED && !(facts->flags & F_SHORT_CIRCUITS);
    if (present || !may_be_missing(f, at) || !may_be(f->w, facts->value.native, CELL_NULL))
        return now;
    return join_values(
        f->w, now,
        (value){may_be(f->w, facts->value.type, CELL_NULL) ? PHLAT_NULL : PHLAT_NEVER, PHLAT_NULL});
}

value operand_when_used(flow *f, const syntax *at) {
    if (at->kind != N_VARIABLE || (facts_at(f, at)->flags & F_UNDEFINED))
        return facts_at(f, at)->value;
    const fact *known = fact_in(&f->now, path_of(f, at, false));
    bool may_have_changed_unseen = known->doubted || known->binding == BOUND_ELSEWHERE ||
                                   (known->defined == NO_FACT && f->now.open);
    return may_have_changed_unseen ? reread(f, &f->now, at) : value_in_state(f, &f->now, at);
}

void narrow(flow *f, state *in, const syntax *at, test passed) {
    narrow_to(f, in, at, apply_test(f->w, value_in_state(f, in, at), passed));
}

void narrow_by_truth(flow *f, state *in, const syntax *at, bool truthy) {
    narrow_to(f, in, at, map_value(f->w, value_in_state(f, in, at), truthy_part, truthy));
}

/* ---- The expression itself ---- */

path next_alias(const flow *f, const state *in, path variable, path after) {
    const path_table *paths = &f->space->paths;
    if (fact_in(in, variable)->binding != BOUND_TO_CELL)
        return 0;
    for (path other = after + 1; other <= paths->count; other++)
        if (other != variable && paths->at[other].shared == paths->at[variable].shared &&
            fact_in(in, other)->binding == BOUND_TO_CELL)
            return other;
    return 0;
}

static void doubt_aliases(flow *f, state *in, path variable) {
    for (path other = 0; (other = next_alias(f, in, variable, other));) {
        fact now = *fact_in(in, other);
        now.known.flags |= V_LOOSE;
        set_fact(f->space, in, other, now);
    }
}

static void narrow_variable(flow *f, state *in, const syntax *at, value after) {
    path variable = path_of(f, at, true);
    fact now = *fact_in(in, variable);
    bool missing = may_be_missing(f, at) && may_be(f->w, after.native, CELL_NULL);
    if (now.binding == BOUND_ELSEWHERE && (missing || now.defined == DEFINED))
        return;
    if (missing && now.defined == NO_FACT && !in->open)
        return;
    value held = variable_value(f, in, variable);
    if (missing) {
        after.type = meet(f->w, held.type, after.type);
        after.native = meet(f->w, held.native, after.native);
        now.defined = now.defined == NO_FACT ? UNSURE : now.defined;
    } else if (may_be_missing(f, at)) {
        now.defined = DEFINED;
        after = after.native == PHLAT_NEVER && held.native == PHLAT_NEVER ? UNKNOWN : after;
    } else if (now.defined == NO_FACT) {
        now.defined = UNSURE;
    }
    if (!(facts_at(f, at)->flags & F_STABLE) && now.binding == UNBOUND && variable != THIS)
        now.binding = share_variable(f, variable);
    now.known = now.binding == BOUND_ELSEWHERE ? UNKNOWN : after;
    now.fragile = now.binding == BOUND_TO_CELL;
    now.doubted = false;
    set_fact(f->space, in, variable, now);
    if (after.type != held.type)
        doubt_aliases(f, in, variable);
    follow_correlations(f->space, in, variable);
    if (after.type != held.type)
        follow_clause(f, in, variable);
}

/* Whether reading it twice, with no other code between, gives the same both times. */
static bool repeats(flow *f, const syntax *at) {
    const member_access *access = facts_at(f, at)->access;
    if (at->kind >= N_CALL)
        return call_repeats(f->w, facts_at(f, at)->call);
    /* A key that a call gives has one path, whatever the call's arguments. */
    const syntax *key = at->kind == N_INDEX ? child_at(at, 1) : NULL;
    if (key && key->kind >= N_CALL && key->kind <= N_STATIC_CALL &&
        facts_at(f, key)->call->count > 0)
        return false;
    if (at->kind == N_INDEX)
        return !access;
    for (uint32_t i = 0; i < access->count; i++)
        if (access->uses[i].declared && (access->uses[i].declared->flags & (IS_HOOKED | IS_MAGIC)))
            return false;
    return !access->unknown || is_unknown(f->w, access->receiver.type) ||
           !has_magic_getter(f, access->receiver.type);
}

static void narrow_path(flow *f, state *in, const syntax *at, value after) {
    if (may_be_missing(f, at) && may_be(f->w, after.type, CELL_NULL))
        return;
    path found = path_of(f, at, true);
    if (!found)
        return;
    bool fragile = !(facts_at(f, at)->flags & F_STABLE);
    set_fact(f->space, in, found,
             repeats(f, at) ? (fact){after, DEFINED, UNBOUND, fragile} : DOUBTED);
    follow_correlations(f->space, in, found);
}

void narrow_to(flow *f, state *in, const syntax *at, value after) {
    if (is_outdated(f, in, at))
        return;
    value before = value_in_state(f, in, at);
    if (after.type == PHLAT_NEVER)
        after = without_presumption(after);
    require_value(in, before, after);
    f->unit->fuel--;
    if (at->kind == N_VARIABLE)
        narrow_variable(f, in, at, after);
    else if (at->kind >= N_INDEX && at->kind <= N_STATIC_CALL &&
             (!same_value(before, after) || may_be_missing(f, at)))
        narrow_path(f, in, at, after);
    narrow_sources(f, in, at, after);
}

void doubt_expression(flow *f, state *in, const syntax *at, uint32_t doubts) {
    if (at->kind == N_VARIABLE) {
        fact now = *fact_in(in, path_of(f, at, true));
        now.known.flags |= now.known.type && now.known.type != PHLAT_MIXED ? doubts : 0;
        set_fact(f->space, in, path_of(f, at, true), now);
    } else if (at->kind >= N_INDEX && at->kind <= N_STATIC_CALL && !may_be_missing(f, at) &&
               !is_unknown(f->w, facts_at(f, at)->value.type)) {
        narrow_path(f, in, at, with_flags(value_in_state(f, in, at), doubts));
    }
}
