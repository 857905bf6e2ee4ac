/* Turns a goal into a union of conjunctions. What is pure is computed as a set on the way; unions
 * are split last, and not at all where the rest already implies them. */
#include "core/lattice/lattice.h"
#include "core/lattice/simplify.h"

typedef struct {
    value_set values;
    value_set kept; /* `values` but for the droppable demands. */
    bool loose;     /* Whether there were any. */
    cells within;   /* Where the clause's values lie. */
    cells reach;    /* Where those of the type written for it may, without what is dropped. */
    const demand *atoms, *variables, *choices;
} clause;

static void restrict_values(solver *sv, clause *so_far, value_set set, bool droppable) {
    so_far->values = set_and(sv->s, so_far->values, set);
    so_far->loose |= droppable;
    if (!droppable)
        so_far->kept = so_far->loose ? set_and(sv->s, so_far->kept, set) : so_far->values;
    so_far->within &= set_touched(sv->s, so_far->values);
    so_far->reach &= set_touched(sv->s, so_far->kept);
    (void)spend(sv, (so_far->values.edge_count + so_far->values.exception_count) / 16);
}

static void take_pure_members(solver *sv, clause *so_far, const demand *wanted) {
    value_set set = set_of_type(sv->s, wanted->type, IS_PURE);
    restrict_values(sv, so_far, wanted->negated ? set_not(set) : set, wanted->droppable);
}

/* A negated intersection is kept whole, so the unions and negations inside it are tidied first. */
static ref tidied_if_tangled(solver *sv, ref type) {
    if (kind_of(type) != PHLAT_KIND_INTERSECTED || type_has(sv->s, type, HAS_TEMPLATE | IS_PURE))
        return type;
    const element *whole = element_of(sv->s, type);
    for (uint32_t i = 0; i < whole->head.count; i++) {
        ref inner = whole->parts[i].type;
        inner = kind_of(inner) == PHLAT_KIND_NEGATED ? make_not(sv->s, inner) : inner;
        if (kind_of(inner) == KIND_UNION)
            return join_types(sv, type, PHLAT_NEVER, &LATTICE_EXACT);
    }
    return type;
}

/* A demand that comes of taking `whole` apart. */
static void push_part(solver *sv, const demand *whole, ref type, bool negated,
                      const demand **todo) {
    *todo = push_demand(sv, (demand){type, negated, .droppable = whole->droppable}, *todo);
}

static void take_negated_union(solver *sv, clause *so_far, const demand *wanted,
                               const demand **todo) {
    take_pure_members(sv, so_far, wanted);
    ref_span members = members_of(sv->s, wanted->type);
    for (uint32_t i = 0; i < members.count; i++)
        if (!type_has(sv->s, members.at[i], IS_PURE))
            push_part(sv, wanted, members.at[i], true, todo);
}

/* An atom, a template or a union, which waits. */
static void take_whole(solver *sv, clause *so_far, demand wanted) {
    const node *head = node_of(sv->s, wanted.type);
    uint32_t kind = kind_of(wanted.type);
    const demand **list = kind == KIND_UNION            ? &so_far->choices
                          : kind == PHLAT_KIND_TEMPLATE ? &so_far->variables
                                                        : &so_far->atoms;
    *list = push_demand(sv, wanted, *list);
    so_far->within &= demand_cells(sv->s, &wanted);
    if (wanted.negated && head->must)
        restrict_values(sv, so_far, set_not(set_of_cells(head->must)), wanted.droppable);
    if (!wanted.negated && list == &so_far->atoms)
        so_far->reach &= head->may;
}

static void take(solver *sv, clause *so_far, demand wanted, const demand **todo) {
    if (wanted.negated && !wanted.plain_only)
        wanted.type = tidied_if_tangled(sv, wanted.type);
    const node *head = node_of(sv->s, wanted.type);
    uint32_t kind = kind_of(wanted.type);
    if (wanted.negated && !(head->may & so_far->reach))
        return;
    if (wanted.plain_only || (head->traits & IS_PURE)) {
        take_pure_members(sv, so_far, &wanted);
    } else if (kind == PHLAT_KIND_PLACEHOLDER) {
        so_far->within &= wanted.negated ? 0 : CELLS_ALL;
    } else if (is_recursive_alias(sv->s, wanted.type)) {
        push_part(sv, &wanted, alias_body(sv->s, wanted.type), wanted.negated, todo);
    } else if (kind == KIND_UNION && wanted.negated) {
        take_negated_union(sv, so_far, &wanted, todo);
    } else if (kind == PHLAT_KIND_NEGATED) {
        push_part(sv, &wanted, make_not(sv->s, wanted.type), !wanted.negated, todo);
    } else if (kind == PHLAT_KIND_INTERSECTED && !wanted.negated) {
        for (uint32_t i = 0; i < head->count; i++)
            push_part(sv, &wanted, element_of(sv->s, wanted.type)->parts[i].type, false, todo);
    } else {
        take_whole(sv, so_far, wanted);
    }
}

static const demand *push_all(solver *sv, const demand *list, const demand *rest) {
    for (; list; list = list->next)
        rest = push_demand(sv, *list, rest);
    return rest;
}

static ref_list spelled(solver *sv, value_set values, unsigned spellings) {
    ref_list members = {0};
    set_spell(sv->s, values, spellings, &members);
    return members;
}

/* What the clause has taken, but for its choices. With `lasting`, only what cannot be dropped. */
static const demand *clause_goal(solver *sv, const clause *so_far, bool lasting) {
    ref_list values = spelled(sv, lasting ? so_far->kept : so_far->values, 0);
    const demand *goal = inside(sv, make_union(sv->s, values.at, values.count), NULL);
    for (const demand *atom = push_all(sv, so_far->variables, so_far->atoms); atom;
         atom = atom->next)
        if (!lasting || !atom->droppable)
            goal = push_demand(sv, *atom, goal);
    return goal;
}

/* The whole families that these cells belong to. */
static cells families_of(cells some) {
    static const cells FAMILIES[] = {CELLS_BOOL,   CELLS_INT,   CELLS_FLOAT,
                                     CELLS_STRING, CELLS_ARRAY, CELLS_RESOURCE};
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++)
        some |= some & FAMILIES[i] ? FAMILIES[i] : 0;
    return some;
}

/* Each member of the pure values makes one conjunction with the atoms. */
static void finish(solver *sv, const clause *so_far, union_parts *out) {
    phlat_session *s = sv->s;
    value_set values =
        so_far->loose ? set_and(s, set_loosened(s, so_far->values), so_far->kept) : so_far->values;
    conjunction all = {0};
    cells touched = 0;
    for (const demand *atom = push_all(sv, so_far->variables, so_far->atoms); atom;
         atom = atom->next) {
        if (atom->negated)
            all.excluded = push_demand(sv, *atom, all.excluded);
        else
            ref_list_push(s, &all.included, atom->type);
        touched |= node_of(s, atom->type)->may;
    }
    value_set concerned = set_of_cells(families_of(all.included.count ? so_far->within : touched));
    if (all.included.count == 0)
        out->values = set_or(s, out->values, set_minus(s, values, concerned));
    if (all.included.count == 0 || set_whole(s, values) != CELLS_ALL)
        values = set_and(s, values, concerned);

    ref_list pieces = spelled(sv, values, out->spellings);
    for (uint32_t i = 0; i < pieces.count && spend(sv, 1); i++) {
        conjunction piece = {.excluded = all.excluded};
        for (uint32_t j = 0; j < all.included.count; j++)
            ref_list_push(s, &piece.included, all.included.at[j]);
        const element *whole = element_of(s, pieces.at[i]);
        bool wrapped = kind_of(pieces.at[i]) == PHLAT_KIND_INTERSECTED;
        for (uint32_t j = 0; j < (wrapped ? whole->head.count : 1); j++)
            ref_list_push(s, &piece.included, wrapped ? whole->parts[j].type : pieces.at[i]);
        conjunction_add(sv, piece, out);
    }
}

static void walk(solver *sv, clause so_far, const demand *todo, union_parts *out);

static bool has_variable(const solver *sv, const ref_list *variables, ref type) {
    for (uint32_t i = 0; i < variables->count; i++)
        if (same_variable(element_of(sv->s, variables->at[i]), element_of(sv->s, type)))
            return true;
    return false;
}

/* `T&Foo` for a template that may be anything, and else a narrower bound: `(T of int)`. */
static void narrow_variables(solver *sv, ref_list *variables, ref body) {
    ref first = variables->count == 1 ? variables->at[0] : 0;
    if (first && (template_bound(sv->s, element_of(sv->s, first)) != PHLAT_MIXED ||
                  kind_of(body) == KIND_UNION))
        variables->at[0] = remake_element(sv->s, first, &(part){body}, 1);
    else
        ref_list_push(sv->s, variables, body);
}

/* The templates that the value is in, around all else that is known of it. */
static void finish_variables(solver *sv, clause so_far, union_parts *out) {
    conjunction all = {0};
    const demand *bounds = NULL;
    for (const demand *wanted = so_far.variables; wanted; wanted = wanted->next) {
        if (!wanted->negated && !has_variable(sv, &all.included, wanted->type))
            ref_list_push(sv->s, &all.included, wanted->type);
        if (!wanted->negated)
            bounds = inside(sv, template_bound(sv->s, element_of(sv->s, wanted->type)), bounds);
    }
    for (const demand *wanted = so_far.variables; wanted; wanted = wanted->next) {
        const element *variable = element_of(sv->s, wanted->type);
        if (wanted->negated && has_variable(sv, &all.included, wanted->type))
            bounds = push_demand(
                sv, (demand){template_bound(sv->s, variable), true, false, wanted->droppable},
                bounds);
        else if (wanted->negated && !wanted->droppable)
            all.excluded = push_demand(sv, *wanted, all.excluded);
    }
    so_far.variables = NULL;
    union_parts inner = {.spellings = out->spellings};
    walk(sv, so_far, bounds, &inner);
    ref body = negation_if_shorter(sv, unite(sv, &inner));
    if (body == PHLAT_NEVER)
        return;
    if (!is_within(sv, make_intersection(sv->s, all.included.at, all.included.count), body))
        narrow_variables(sv, &all.included, body);
    ref whole = conjunction_type(sv, all);
    if (has_values(sv, whole))
        parts_add(sv, out, whole);
}

static void split_choice(solver *sv, clause so_far, union_parts *out) {
    demand choice = *so_far.choices;
    so_far.choices = choice.next;
    if (!type_has(sv->s, choice.type, HAS_PLACEHOLDER) &&
        solve(sv, outside(sv, choice.type, clause_goal(sv, &so_far, !choice.droppable))) == NO) {
        walk(sv, so_far, NULL, out);
        return;
    }
    walk(sv, so_far, &(demand){choice.type, .plain_only = true, .droppable = choice.droppable},
         out);
    ref_span members = members_of(sv->s, choice.type);
    for (uint32_t i = 0; i < members.count && !sv->exhausted; i++) {
        const node *member = node_of(sv->s, members.at[i]);
        if (!(member->traits & IS_PURE) && (member->may & so_far.within))
            walk(sv, so_far, &(demand){member->self, .droppable = choice.droppable}, out);
    }
}

static void conclude(solver *sv, const clause *so_far, union_parts *out) {
    bool in_variable = false;
    for (const demand *wanted = so_far->variables; wanted; wanted = wanted->next)
        in_variable |= !wanted->negated;
    for (const demand *choice = so_far->choices; choice; choice = choice->next)
        in_variable &= !type_has(sv->s, choice->type, HAS_TEMPLATE);
    if ((in_variable || so_far->choices) && solve(sv, clause_goal(sv, so_far, false)) == NO)
        return;
    if (in_variable)
        finish_variables(sv, *so_far, out);
    else if (so_far->choices)
        split_choice(sv, *so_far, out);
    else
        finish(sv, so_far, out);
}

static void walk(solver *sv, clause so_far, const demand *todo, union_parts *out) {
    if (sv->exhausted || !descend(sv))
        return;
    while (todo && so_far.within && spend(sv, 1)) {
        demand wanted = *todo;
        todo = wanted.next;
        take(sv, &so_far, wanted, &todo);
    }
    if (so_far.within && !sv->exhausted)
        conclude(sv, &so_far, out);
    ascend(sv);
}

void collect(solver *sv, const demand *goal, union_parts *out) {
    value_set all = set_of_cells(CELLS_ALL);
    walk(sv, (clause){.values = all, .kept = all, .within = CELLS_ALL, .reach = CELLS_ALL}, goal,
         out);
}
