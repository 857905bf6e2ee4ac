/* Meet, subtract and join. The pure members of both operands are combined as sets. Each other
 * member is first tried whole, as it is mostly inside the other operand or apart from it, and only
 * what is left goes through collect(). */
#include "core/lattice/family.h"
#include "core/lattice/folding.h"
#include "core/lattice/lattice.h"
#include "core/lattice/objects.h"
#include "core/lattice/simplify.h"
#include "core/lattice/wide.h"

static ref_list impure_members(solver *sv, ref type, cells within) {
    ref_list found = {0};
    ref_span members = members_of(sv->s, type);
    if (is_wide(sv, type))
        allow_for_width(sv, type, node_of(sv->s, type)->count);
    for (uint32_t i = 0; i < members.count; i++) {
        const node *member = node_of(sv->s, members.at[i]);
        if (!(member->traits & IS_PURE) && (member->may & within))
            ref_list_push(sv->s, &found, member->self);
    }
    return found;
}

static const demand *in_pure_members(solver *sv, ref type, const demand *rest) {
    return push_demand(sv, (demand){type, .plain_only = true}, rest);
}

/* Adds the members that lie within `other`, and keeps the rest in the list. */
static void sort_out(solver *sv, ref_list *members, ref other, union_parts *out) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < members->count; i++) {
        if (is_within(sv, members->at[i], other))
            parts_add_tidied(sv, out, members->at[i]);
        else
            members->at[kept++] = members->at[i];
    }
    members->count = kept;
}

static void keep_overlapping(solver *sv, ref_list *members, ref other) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < members->count; i++)
        if (solve_both(sv, members->at[i], other) != NO)
            members->at[kept++] = members->at[i];
    members->count = kept;
}

static void meet_with_values(solver *sv, const ref_list *members, ref other, value_set values,
                             union_parts *out) {
    cells touched = members->count ? set_touched(sv->s, values) : 0;
    for (uint32_t i = 0; i < members->count; i++)
        if (node_of(sv->s, members->at[i])->may & touched)
            collect(sv, inside(sv, members->at[i], in_pure_members(sv, other, NULL)), out);
}

void meet_into(solver *sv, ref a, ref b, union_parts *out) {
    phlat_session *s = sv->s;
    value_set first = set_of_type(s, a, IS_PURE);
    value_set second = set_of_type(s, b, IS_PURE);
    out->values = set_or(s, out->values, set_and(s, first, second));
    out->spellings |= spellings_in(s, a) | spellings_in(s, b);

    ref_list own = impure_members(sv, a, node_of(s, b)->may);
    ref_list others = impure_members(sv, b, node_of(s, a)->may);
    sort_out(sv, &own, b, out);
    sort_out(sv, &others, a, out);
    if (!is_wide(sv, b))
        keep_overlapping(sv, &own, b);
    if (!is_wide(sv, a))
        keep_overlapping(sv, &others, a);
    meet_with_values(sv, &own, b, second, out);
    meet_with_values(sv, &others, a, first, out);
    if (own.count == 0 || others.count == 0)
        return;
    ref partly = make_sorted_union(s, others.at, others.count);
    for (uint32_t i = 0; i < own.count && !sv->exhausted; i++) {
        ref_span near = members_of(s, focus_on(sv, partly, own.at[i]));
        for (uint32_t j = 0; j < near.count && !sv->exhausted; j++)
            if (solve_both(sv, own.at[i], near.at[j]) != NO)
                collect(
                    sv,
                    inside(sv, focus_on(sv, own.at[i], near.at[j]), inside(sv, near.at[j], NULL)),
                    out);
    }
}

/* Whether all that a subtraction could do to this member is add negations. */
static bool is_indivisible(solver *sv, ref member) {
    if (kind_of(member) != PHLAT_KIND_OBJECT)
        return false;
    const class_info *info = world_class(sv->s, element_of(sv->s, member)->is.folded);
    if (!info || !(info->flags & (CLASS_UNDER_SEALED | CLASS_CASES_KNOWN)))
        return true;
    class_use use = class_use_of(sv->s, member);
    return !(info->flags & CLASS_CASES_KNOWN) && !undecided_seal(&use, info, NULL);
}

void subtract_into(solver *sv, ref a, ref b, bool exact, union_parts *out) {
    phlat_session *s = sv->s;
    const demand *outside_b = push_demand(sv, (demand){b, true, .droppable = !exact}, NULL);
    out->spellings |= spellings_in(s, a);

    value_set own = set_of_type(s, a, IS_PURE);
    value_set left = set_minus(s, own, set_of_type(s, b, IS_PURE));
    if (impure_members(sv, b, set_touched(s, left)).count > 0)
        collect(sv, in_pure_members(sv, a, outside_b), out);
    else
        out->values = set_or(s, out->values, exact ? left : set_and(s, set_loosened(s, left), own));

    ref_list members = impure_members(sv, a, CELLS_ALL);
    for (uint32_t i = 0; i < members.count && !sv->exhausted; i++) {
        ref member = members.at[i];
        if (is_within(sv, member, b))
            continue;
        if ((!exact && is_indivisible(sv, member) && type_has(s, b, IS_FLAT)) ||
            solve_both(sv, member, b) == NO)
            parts_add_tidied(sv, out, member);
        else
            collect(
                sv,
                inside(sv, member,
                       push_demand(sv, (demand){focus_on(sv, b, member), true, .droppable = !exact},
                                   NULL)),
                out);
    }
}

/* Whether a result may be best written as a negation: an operand is one, or is some `mixed`. */
static bool is_open_ended(const phlat_session *s, ref type) {
    return !type_has(s, type, IS_FLAT) || kind_of(members_of(s, type).at[0]) == PHLAT_KIND_MIXED;
}

/* `void` stays only where it stands alone. */
static ref finish(solver *sv, union_parts *parts, ref a, ref b) {
    ref result = unite(sv, parts);
    if (result == PHLAT_NULL && (a == PHLAT_VOID || b == PHLAT_VOID) && a != PHLAT_NULL &&
        b != PHLAT_NULL)
        return PHLAT_VOID;
    if (type_has(sv->s, result, HAS_RECURSION))
        result = fold_aliases(sv, result, a, b);
    return is_open_ended(sv->s, a) || is_open_ended(sv->s, b) ? negation_if_shorter(sv, result)
                                                              : result;
}

/* How `a` lies to `b`, as far as the shortcuts can tell at once. */
typedef enum { LIES_UNKNOWN, LIES_WITHIN, LIES_APART } position;

static position position_of(solver *sv, ref a, ref b) {
    if (sv->thorough || ((node_of(sv->s, a)->traits | node_of(sv->s, b)->traits) & HAS_PLACEHOLDER))
        return LIES_UNKNOWN;
    return quick_outside(sv, a, b) == NO ? LIES_WITHIN
           : quick_both(sv, a, b) == NO  ? LIES_APART
                                         : LIES_UNKNOWN;
}

static ref tidied(solver *sv, ref type) {
    return join_types(sv, type, PHLAT_NEVER, &LATTICE_EXACT);
}

/* What two recursive aliases come to is recursive too, and has no name but `A&B`. */
static ref unless_longer(solver *sv, ref result, ref a, ref b, bool negated) {
    phlat_session *s = sv->s;
    if (!type_has(s, result, HAS_RECURSION) || !is_recursive_alias(s, a) ||
        !is_recursive_alias(s, b))
        return result;
    ref unopened = make_both(s, a, negated ? make_not(s, b) : b);
    return node_of(s, unopened)->size < node_of(s, result)->size ? unopened : result;
}

ref meet_types(solver *sv, ref a, ref b) {
    if (!(node_of(sv->s, a)->may & node_of(sv->s, b)->may))
        return PHLAT_NEVER;
    if (a == PHLAT_PLACEHOLDER || b == PHLAT_PLACEHOLDER)
        return a == PHLAT_PLACEHOLDER ? b : a;
    position lies = position_of(sv, a, b);
    if (lies != LIES_UNKNOWN)
        return lies == LIES_WITHIN ? tidied(sv, a) : PHLAT_NEVER;
    if (!(node_of(sv->s, b)->may & ~node_of(sv->s, a)->must))
        return tidied(sv, b);
    union_parts parts = {0};
    meet_into(sv, a, b, &parts);
    return sv->exhausted ? make_both(sv->s, a, b)
                         : unless_longer(sv, finish(sv, &parts, a, b), a, b, false);
}

ref subtract_types(solver *sv, ref a, ref b, bool exact) {
    if (a == b || !(node_of(sv->s, a)->may & ~node_of(sv->s, b)->must))
        return PHLAT_NEVER;
    position lies = position_of(sv, a, b);
    if (lies != LIES_UNKNOWN)
        return lies == LIES_WITHIN ? PHLAT_NEVER : tidied(sv, a);
    union_parts parts = {0};
    /* `mixed` less something has no better name than the negation. */
    subtract_into(sv, a, b, exact || a == PHLAT_MIXED, &parts);
    if (sv->exhausted)
        return exact ? make_both(sv->s, a, make_not(sv->s, b)) : a;
    ref result = finish(sv, &parts, a, type_has(sv->s, b, HAS_RECURSION) ? b : a);
    return exact ? unless_longer(sv, result, a, b, true) : result;
}

/* `1|2` would become a range, which `literal-int` no longer holds. */
static ref without_literal_ints(solver *sv, ref type) {
    ref origin = make_flagged(sv->s, PHLAT_KIND_INT, PHLAT_FROM_LITERAL);
    ref_span members = members_of(sv->s, type);
    if (type_find(sv->s, members.at, members.count, origin) == members.count)
        return type;
    ref_list kept = {0};
    for (uint32_t i = 0; i < members.count; i++)
        if (!is_int_literal(sv->s, members.at[i]))
            ref_list_push(sv->s, &kept, members.at[i]);
    return make_sorted_union(sv->s, kept.at, kept.count);
}

ref join_types(solver *sv, ref a, ref b, const phlat_options *options) {
    ref flat = a == PHLAT_MIXED || b == PHLAT_MIXED ? PHLAT_MIXED : join_flat(sv, a, b, options);
    if (flat)
        return flat;
    union_parts parts = {0};
    if ((node_of(sv->s, a)->traits | node_of(sv->s, b)->traits) & HAS_ORIGIN) {
        parts_add_tidied(sv, &parts, without_literal_ints(sv, make_either(sv->s, a, b)));
    } else {
        parts_add_tidied(sv, &parts, a);
        parts_add_tidied(sv, &parts, b);
    }
    if (!options->exact)
        widen_parts(sv, &parts, options);
    return finish(sv, &parts, a, b);
}

/* The type with every nested type tidied, exactly. A class string's bound is about names, and a
 * conjunct is tidied with its intersection. */
static ref tidy_inside(solver *sv, ref type) {
    phlat_session *s = sv->s;
    const node *head = node_of(s, type);
    if (head->depth == 1 || kind_of(type) == PHLAT_KIND_CLASS_STRING || !spend(sv, head->count))
        return type;
    if (kind_of(type) == KIND_UNION) {
        ref *members = SCRATCH(s, ref, head->count);
        for (uint32_t i = 0; i < head->count; i++)
            members[i] = tidy_inside(sv, members_of(s, type).at[i]);
        return make_union(s, members, head->count);
    }
    part *parts = SCRATCH(s, part, head->count);
    for (uint32_t i = 0; i < head->count; i++) {
        parts[i] = element_of(s, type)->parts[i];
        parts[i].type = tidy_inside(sv, parts[i].type);
        if (head->traits & IS_FLAT)
            parts[i].type = tidied(sv, parts[i].type);
    }
    /* Tidying may write `'0'`, which among keys would be read as `0`. */
    if (kind_of(type) == PHLAT_KIND_ARRAY)
        parts[PART_KEY].type = keys_as_computed(s, parts[PART_KEY].type);
    else if (kind_of(type) == PHLAT_KIND_ITERABLE &&
             (type_has(s, parts[PART_KEY].type, IS_DECIMAL) ||
              type_has(s, child_of(s, type, PART_KEY), IS_DECIMAL)))
        parts[PART_KEY].type = child_of(s, type, PART_KEY);
    return remake_element(s, type, parts, head->count);
}

/* ---- Whole queries ---- */

typedef enum { MEET, JOIN, SUBTRACT, CANONICAL } operation;

static inline ref operate(phlat_session *s, operation op, ref a, ref b,
                          const phlat_options *options, phlat_report *report) {
    arena_mark mark = arena_save(&s->scratch);
    solver sv = solver_for(s, a, b);
    ref result = op == MEET ? meet_types(&sv, a, b)
                 : op == SUBTRACT
                     ? subtract_types(&sv, a, b, options->exact)
                     : join_types(&sv, op == JOIN ? a : tidy_inside(&sv, a), b, options);
    *report = (phlat_report){.approximate = sv.exhausted};
    arena_restore(&s->scratch, mark);
    return result;
}

ref lattice_meet(phlat_session *s, ref a, ref b, const phlat_options *options,
                 phlat_report *report) {
    return operate(s, MEET, a, b, options, report);
}

ref lattice_join(phlat_session *s, ref a, ref b, const phlat_options *options,
                 phlat_report *report) {
    return operate(s, JOIN, a, b, options, report);
}

ref lattice_subtract(phlat_session *s, ref a, ref b, const phlat_options *options,
                     phlat_report *report) {
    return operate(s, SUBTRACT, a, b, options, report);
}

ref lattice_narrow(phlat_session *s, ref a, ref b, const phlat_options *options,
                   phlat_report *report) {
    if (kind_of(b) == PHLAT_KIND_NEGATED)
        return lattice_subtract(s, a, element_of(s, b)->parts[0].type, options, report);
    return lattice_meet(s, a, b, options, report);
}

ref lattice_canonical(phlat_session *s, ref a, const phlat_options *options, phlat_report *report) {
    return operate(s, CANONICAL, a, PHLAT_NEVER, options, report);
}
