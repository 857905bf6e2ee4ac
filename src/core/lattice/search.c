/* The Boolean layer of the solver: a depth-first search for one branch of a goal that has a value.
 *
 * Scalars, arrays and objects are searched apart, since masks then settle most demands.
 * Conjunctions are taken apart at once; disjunctions wait until nothing else is left, so the
 * product of several unions is never built. A template is a variable that a value is in or not, and
 * implies its bound. */
#include "core/lattice/family.h"
#include "core/lattice/lattice.h"

/* One line of the search. */
typedef struct {
    domain range;
    const demand *atoms, *variables, *choices;
    uint32_t atom_count;
    bool sifted;    /* Its choices have been tried one by one. */
    ref excluded;   /* The last union that the value was put outside, or 0. */
    bool comparing; /* The goal has a negation, so a placeholder fits whatever it is compared to. */
    bool by_member; /* Where a value came from matters, and only single members say that. */
} branch;

static bool is_scalar_branch(const branch *line) {
    return (line->range.within & CELLS_ATOMIC) != 0;
}

static bool has_variable(const solver *sv, const demand *list, const element *variable,
                         bool negated) {
    for (; list; list = list->next)
        if (list->negated == negated && kind_of(list->type) == PHLAT_KIND_TEMPLATE &&
            same_variable(element_of(sv->s, list->type), variable))
            return true;
    return false;
}

/* Whether the value is in the variable as it stands with no stated bound, and so within the
 * world's. */
static bool has_world_bound(const solver *sv, const demand *list, const element *variable) {
    for (; list; list = list->next)
        if (!list->negated && kind_of(list->type) == PHLAT_KIND_TEMPLATE &&
            node_of(sv->s, list->type)->count == 0 &&
            same_variable(element_of(sv->s, list->type), variable))
            return true;
    return false;
}

/* Whether the demand cannot be met because its atom fits whatever it is compared to. */
static bool fits_anything(const solver *sv, const branch *line, const demand *wanted) {
    uint32_t kind = kind_of(wanted->type);
    const payload *is = &element_of(sv->s, wanted->type)->is;
    bool unchosen = kind == PHLAT_KIND_TEMPLATE && is->lo > 0 && !is->hi;
    return (wanted->negated || line->comparing) &&
           (kind == PHLAT_KIND_PLACEHOLDER || (unchosen && (sv->lenient & LENIENT_DEFAULTS)));
}

static bool has_taken(const demand *list, ref type, bool negated) {
    enum { MOST_COMPARED = 64 };
    for (int i = 0; list && i < MOST_COMPARED; list = list->next, i++)
        if (list->type == type && list->negated == negated && !list->plain_only)
            return true;
    return false;
}

/* These return false if the branch is seen to have no value. */

static bool take_variable(solver *sv, branch *line, demand wanted, const demand **todo) {
    const element *variable = element_of(sv->s, wanted.type);
    if (has_variable(sv, line->variables, variable, !wanted.negated))
        return false;
    /* The world's bound may mention the variable again; a stated one is finite. */
    if (!wanted.negated &&
        (variable->head.count > 0 || !has_world_bound(sv, line->variables, variable)))
        *todo = inside(sv, template_bound(sv->s, variable), *todo);
    line->variables = push_demand(sv, wanted, line->variables);
    return true;
}

static bool is_choice(const solver *sv, const demand *wanted) {
    switch (kind_of(wanted->type)) {
    case KIND_UNION:
        return !wanted->negated;
    case PHLAT_KIND_INTERSECTED:
        return wanted->negated;
    case PHLAT_KIND_TEMPLATE:
        return wanted->negated && !wanted->plain_only &&
               template_bound(sv->s, element_of(sv->s, wanted->type)) != PHLAT_MIXED;
    default:
        return false;
    }
}

static void take_negated_union(solver *sv, branch *line, ref type, const demand **todo) {
    bool scalar = is_scalar_branch(line);
    line->excluded = type;
    if (scalar)
        line->atoms =
            push_demand(sv, (demand){type, .negated = true, .plain_only = true}, line->atoms);
    ref_span members = members_of(sv->s, type);
    (void)spend(sv, members.count / 8);
    for (uint32_t i = 0; i < members.count; i++) {
        const node *member = node_of(sv->s, members.at[i]);
        if ((member->may & line->range.within) &&
            !(scalar && (member->traits & IS_PLAIN_IN_SCALARS)))
            *todo = outside(sv, member->self, *todo);
    }
}

static bool is_plain(const solver *sv, const branch *line, const demand *wanted) {
    if (!is_scalar_branch(line) || kind_of(wanted->type) == PHLAT_KIND_TEMPLATE)
        return false;
    const node *head = node_of(sv->s, wanted->type);
    bool single = kind_of(wanted->type) != KIND_UNION && (head->traits & IS_FLAT);
    return wanted->plain_only || ((head->traits & IS_PLAIN_IN_SCALARS) &&
                                  (single || wanted->negated || !line->by_member));
}

static bool take(solver *sv, branch *line, demand wanted, const demand **todo) {
    const node *head = node_of(sv->s, wanted.type);
    line->range.within &= demand_cells(sv->s, &wanted);
    if (!line->range.within)
        return false;
    bool met = !(line->range.within & (wanted.negated ? head->may : ~head->must));
    if (met && !wanted.plain_only && (wanted.negated || !line->by_member))
        return true;

    uint32_t kind = kind_of(wanted.type);
    const element *atom = (const element *)head;
    if (is_plain(sv, line, &wanted)) {
        line->atoms = push_demand(sv, wanted, line->atoms);
    } else if (kind == PHLAT_KIND_PLACEHOLDER || fits_anything(sv, line, &wanted)) {
        return !fits_anything(sv, line, &wanted);
    } else if (is_choice(sv, &wanted)) {
        line->choices = push_demand(sv, wanted, line->choices);
    } else if (kind == KIND_UNION) {
        take_negated_union(sv, line, wanted.type, todo);
    } else if (kind == PHLAT_KIND_NEGATED || kind == PHLAT_KIND_INTERSECTED) {
        bool negated = kind == PHLAT_KIND_NEGATED && !wanted.negated;
        for (uint32_t i = 0; i < head->count; i++)
            *todo = push_demand(sv, (demand){atom->parts[i].type, negated}, *todo);
    } else if (is_recursive_alias(sv->s, wanted.type)) {
        *todo = push_demand(sv, (demand){alias_body(sv->s, wanted.type), wanted.negated}, *todo);
    } else if (kind == PHLAT_KIND_TEMPLATE) {
        return take_variable(sv, line, wanted, todo);
    } else if ((head->traits & HAS_RECURSION) &&
               has_taken(line->atoms, head->self, !wanted.negated)) {
        return false; /* Its family would come back to this goal, and might leave it undecided. */
    } else {
        const demand **list = kind == PHLAT_KIND_MIXED ? &line->variables : &line->atoms;
        *list = push_demand(sv, wanted, *list);
        line->atom_count++;
    }
    return true;
}

/* A value that came through a loop is in every `mixed` that asks for that, where its cells allow.
 */
static cells cells_left_by_origin(const solver *sv, const demand *variables) {
    cells left = CELLS_ALL;
    bool from_loop = false;
    for (; variables; variables = variables->next) {
        if (kind_of(variables->type) != PHLAT_KIND_MIXED ||
            !type_has(sv->s, variables->type, HAS_ORIGIN))
            continue;
        if (variables->negated)
            left &= ~node_of(sv->s, variables->type)->may;
        else
            from_loop = true;
    }
    return from_loop ? left : CELLS_ALL;
}

static verdict solve_atoms(solver *sv, const branch *line) {
    if (!spend(sv, line->atom_count / 2))
        return MAYBE;
    domain range = line->range;
    range.within &= cells_left_by_origin(sv, line->variables);
    verdict answer = range.within & CELLS_ATOMIC  ? solve_scalars(sv, line->atoms, range)
                     : range.within & CELLS_ARRAY ? solve_arrays(sv, line->atoms, range)
                     : range.within               ? solve_objects(sv, line->atoms, range)
                                                  : NO;
    answer = line->variables ? both(answer, MAYBE) : answer;
    sv->doubts += answer == MAYBE || (answer == YES && sv->sampling && !sv->found);
    return answer;
}

static verdict explore(solver *sv, branch line, const demand *todo);

/* The answer so far, with that of one more alternative. */
static verdict add_alternative(solver *sv, verdict answer, verdict next) {
    if (next != YES)
        sv->found = NULL;
    return either(answer, next);
}

/* A search for a sample goes on past a value that cannot be written. After a MAYBE it goes on for a
 * YES, but not through every branch, as no answer's truth depends on finding one. */
static bool is_settled(const solver *sv, verdict answer) {
    enum { MOST_DOUBTS = 64 };
    if (answer == YES && (!sv->sampling || sv->found))
        return true;
    return answer != NO && (sv->doubts > MOST_DOUBTS || sv->fuel < 0);
}

static verdict try_demand(solver *sv, const branch *line, demand wanted) {
    return line->range.within & demand_cells(sv->s, &wanted) ? explore(sv, *line, &wanted) : NO;
}

static verdict choose_member(solver *sv, const branch *line, ref type) {
    bool grouped = is_scalar_branch(line) && !line->by_member;
    verdict answer = grouped ? try_demand(sv, line, (demand){type, .plain_only = true}) : NO;
    ref_span members = members_of(sv->s, type);
    (void)spend(sv, members.count / 16);
    for (uint32_t i = 0; i < members.count && !is_settled(sv, answer); i++)
        if (!(grouped && type_has(sv->s, members.at[i], IS_PLAIN_IN_SCALARS)) &&
            !(line->excluded && !sv->thorough && union_lists(sv->s, line->excluded, members.at[i])))
            answer = add_alternative(sv, answer, try_demand(sv, line, (demand){members.at[i]}));
    return answer;
}

static verdict choose(solver *sv, const branch *line, const demand *choice) {
    if (kind_of(choice->type) == KIND_UNION)
        return choose_member(sv, line, choice->type);
    const element *whole = element_of(sv->s, choice->type);
    if (kind_of(choice->type) == PHLAT_KIND_TEMPLATE) {
        verdict answer = try_demand(sv, line, (demand){choice->type, true, .plain_only = true});
        /* Outside the variable, or else outside the bound. */
        if (is_settled(sv, answer))
            return answer;
        return add_alternative(sv, answer,
                               try_demand(sv, line, (demand){template_bound(sv->s, whole), true}));
    }
    verdict answer = NO;
    for (uint32_t i = 0; i < whole->head.count && !is_settled(sv, answer); i++)
        answer =
            add_alternative(sv, answer, try_demand(sv, line, (demand){whole->parts[i].type, true}));
    return answer;
}

/* Whether one of the choices fails by itself, which spares trying all the others around it. */
static bool has_hopeless_choice(solver *sv, branch line) {
    const demand *choices = line.choices;
    line.choices = NULL;
    for (; choices; choices = choices->next)
        if (choose(sv, &line, choices) == NO)
            return true;
    return false;
}

/* Whether the line has taken one of the alternatives already, so that the others would add nothing.
 */
static bool is_made(solver *sv, const branch *line, const demand *choice) {
    enum { MOST_ALTERNATIVES = 16 };
    uint32_t count = node_of(sv->s, choice->type)->count;
    if (kind_of(choice->type) == PHLAT_KIND_TEMPLATE || count > MOST_ALTERNATIVES)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        ref type = choice->negated ? element_of(sv->s, choice->type)->parts[i].type
                                   : members_of(sv->s, choice->type).at[i];
        bool flipped = kind_of(type) == PHLAT_KIND_NEGATED;
        type = flipped ? make_not(sv->s, type) : type;
        bool negated = choice->negated != flipped;
        if (has_taken(line->atoms, type, negated) ||
            (kind_of(type) == PHLAT_KIND_TEMPLATE && negated &&
             has_variable(sv, line->variables, element_of(sv->s, type), true)))
            return true;
    }
    return false;
}

static verdict explore_choices(solver *sv, branch line) {
    while (line.choices && is_made(sv, &line, line.choices))
        line.choices = line.choices->next;
    if (!line.choices)
        return solve_atoms(sv, &line);
    const demand *choice = line.choices;
    if (choice->next) {
        /* What has failed already is not to be tried again with every mix of the rest. */
        bool first = !line.sifted;
        line.sifted = true;
        if (solve_atoms(sv, &line) == NO || (first && has_hopeless_choice(sv, line)))
            return NO;
    }
    line.choices = choice->next;
    return choose(sv, &line, choice);
}

static verdict explore(solver *sv, branch line, const demand *todo) {
    if (!descend(sv))
        return MAYBE;
    bool open = true;
    uint32_t taken = 0;
    for (; open && todo; taken++) {
        demand wanted = *todo;
        todo = wanted.next;
        open = take(sv, &line, wanted, &todo);
    }
    (void)spend(sv, taken / 4);
    verdict answer = open ? explore_choices(sv, line) : NO;
    ascend(sv);
    return answer;
}

verdict solve_in(solver *sv, const demand *goal, domain range) {
    static const cells DOMAINS[] = {CELLS_ATOMIC, CELLS_ARRAY, CELL_OBJECT};
    branch line = {.range = range};
    unsigned in_all = IS_PLAIN;
    for (const demand *wanted = goal; wanted; wanted = wanted->next) {
        unsigned traits = node_of(sv->s, wanted->type)->traits;
        range.within &= demand_cells(sv->s, wanted);
        line.comparing |= wanted->negated;
        line.by_member |= (traits & HAS_ORIGIN) != 0;
        in_all &= traits;
    }
    /* A goal is decided as well in the midst of an operation as it would be alone. */
    if (sv->searches++ == 0)
        sv->doubts = 0;
    verdict answer = NO;
    for (size_t i = 0; i < sizeof DOMAINS / sizeof *DOMAINS && !is_settled(sv, answer); i++) {
        line.range.within = range.within & DOMAINS[i];
        if (line.range.within == CELL_OBJECT && (in_all & IS_PLAIN_IN_OBJECTS) && !range.naming)
            answer = add_alternative(sv, answer, solve_enums(sv, goal));
        else if (line.range.within)
            answer = add_alternative(sv, answer, explore(sv, line, goal));
    }
    sv->searches--;
    return answer;
}
