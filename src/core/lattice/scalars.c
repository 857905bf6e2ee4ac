/* Null, booleans, numbers, strings and resources: a plain set, and then what no set can say about a
 * value, which is where it came from and what a string names. */
#include <stdio.h>

#include "core/lattice/family.h"
#include "core/lattice/set.h"

static bool is_from_literal(const phlat_session *s, ref type) {
    uint32_t kind = kind_of(type);
    if (kind == PHLAT_KIND_CLASS_STRING)
        return element_of(s, type)->is.name != 0;
    if (kind != PHLAT_KIND_INT && kind != PHLAT_KIND_FLOAT && kind != PHLAT_KIND_STRING)
        return false;
    return is_int_literal(s, type) ||
           (element_of(s, type)->is.flags & (PHLAT_FROM_LITERAL | PHLAT_HAS_VALUE));
}

/* What the atoms ask, sorted by how it is decided. */
typedef struct {
    value_set values;
    const demand *names; /* That a string be, or not be, callable or a class's name. */
} scalar_goal;

static bool is_about_names(const element *atom) {
    uint32_t kind = kind_of(atom->head.self);
    return kind == PHLAT_KIND_CALLABLE || kind == PHLAT_KIND_CLASS_STRING ||
           (kind == PHLAT_KIND_STRING && (atom->is.flags & PHLAT_STRING_CALLABLE));
}

/* The values that meet one atom, as far as a set can say. The rest goes into `goal->names`. */
static value_set read_atom(solver *sv, const demand *atom, bool from_literal, scalar_goal *goal) {
    phlat_session *s = sv->s;
    if (atom->plain_only || type_has(s, atom->type, IS_PLAIN_IN_SCALARS)) {
        value_set set = set_of_type(s, atom->type, IS_PLAIN_IN_SCALARS);
        return atom->negated ? set_not(set) : set;
    }
    const element *tagged = element_of(s, atom->type);
    if (kind_of(atom->type) == PHLAT_KIND_CLASS_STRING && tagged->is.name) {
        /* `Foo::class` is one string, which is thereby known to name a class-like. */
        value_set name = set_of_type(s, tagged->is.name, IS_PURE);
        if (!atom->negated)
            goal->names = push_demand(sv, *atom, goal->names);
        return atom->negated ? set_not(name) : name;
    }
    if (atom->negated && !from_literal && is_from_literal(s, atom->type))
        return set_of_cells(CELLS_ALL);
    if (!is_about_names(tagged))
        return set_of_cells(atom->negated ? CELLS_ALL & ~tagged->head.may : CELLS_ALL);
    goal->names = push_demand(sv, *atom, goal->names);
    return set_of_cells(CELLS_ALL);
}

static scalar_goal read_atoms(solver *sv, const demand *atoms, cells within) {
    uint32_t count = 1;
    bool from_literal = false;
    for (const demand *atom = atoms; atom; atom = atom->next, count++) {
        from_literal |= !atom->negated && is_from_literal(sv->s, atom->type);
        (void)spend(sv, node_of(sv->s, atom->type)->size / 4);
    }
    value_set *sets = SCRATCH(sv->s, value_set, count);
    scalar_goal goal = {0};
    sets[0] = set_of_cells(within);
    for (count = 1; atoms; atoms = atoms->next)
        sets[count++] = read_atom(sv, atoms, from_literal, &goal);
    goal.values = set_and_all(sv->s, sets, count);
    return goal;
}

/* ---- Samples: the plainest value that the set has in a cell. ---- */

static ref int_sample(phlat_session *s, value_set set) {
    int64_t best = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0, count = set_interval_count(set); i < count; i++) {
        interval range = set_interval(set, i);
        int64_t near = range.lo > 1 ? range.lo : range.hi < 1 ? range.hi : 1;
        uint64_t distance = near > 0 ? (uint64_t)near - 1 : 1 - (uint64_t)near;
        if (distance < least) {
            best = near;
            least = distance;
        }
    }
    return make_int(s, best);
}

/* The `index`th of endlessly many values of a cell. With `nameless`, a word names nothing. */
static ref nth_value(phlat_session *s, cells cell, unsigned index, bool nameless) {
    if (cell == CELL_FLOAT_OTHER)
        return make_float(s, 1.5 + index);
    const char *stem = cell == CELL_NUMBER_CASELESS ? "1.5"
                       : cell == CELL_NUMBER_LOWER  ? "1e3"
                       : cell == CELL_NUMBER_UPPER  ? "1E3"
                       : cell == CELL_WORD_CASELESS ? "_"
                       : cell == CELL_WORD_LOWER    ? "a"
                       : cell == CELL_WORD_UPPER    ? "A"
                                                    : "Aa";
    char bytes[32];
    (void)snprintf(bytes, sizeof bytes, "%s%.0u%s", stem, index,
                   nameless && (cell & CELLS_WORD) ? "!" : "");
    return make_name(s, bytes);
}

static ref cell_sample(phlat_session *s, value_set set, cells cell, bool nameless) {
    switch (cell) {
    case CELL_NULL:
        return PHLAT_NULL;
    case CELL_TRUE:
        return PHLAT_TRUE;
    case CELL_FALSE:
        return PHLAT_FALSE;
    case CELL_FLOAT_ZERO:
        return make_float(s, 0.0);
    case CELL_FLOAT_MINUS_ZERO:
        return make_float(s, -0.0);
    case CELL_STRING_EMPTY:
        return PHLAT_EMPTY_STRING;
    case CELL_STRING_ZERO:
        return make_name(s, "0");
    case CELL_RESOURCE_OPEN:
    case CELL_RESOURCE_CLOSED: {
        payload is = {cell == CELL_RESOURCE_OPEN ? PHLAT_RESOURCE_OPEN : PHLAT_RESOURCE_CLOSED,
                      make_name(s, "stream")};
        ref stream = make_element(s, PHLAT_KIND_RESOURCE, is, NULL, 0);
        return set_has(s, set, stream) ? stream : 0;
    }
    default:
        for (unsigned index = 0;; index++)
            if (set_has(s, set, nth_value(s, cell, index, nameless)))
                return nth_value(s, cell, index, nameless);
    }
}

static verdict found(solver *sv, ref literal) {
    if (sv->sampling)
        sv->found = literal ? sample_new(sv->s, SAMPLE_LITERAL, literal) : NULL;
    return YES;
}

/* ---- Deciding ---- */

/* A string in the set that the positive demands are likely to hold: a class that they mention. */
static ref name_sample(solver *sv, const scalar_goal *goal) {
    phlat_session *s = sv->s;
    for (const demand *atom = goal->names; atom; atom = atom->next) {
        const element *wanted = element_of(s, atom->type);
        if (atom->negated || kind_of(atom->type) != PHLAT_KIND_CLASS_STRING)
            continue;
        ref_span bounds = members_of(s, wanted->head.count ? wanted->parts[0].type : PHLAT_NEVER);
        for (uint32_t i = 0; i < bounds.count + 2; i++) {
            ref name = i == bounds.count             ? world_closure(s)->name
                       : i > bounds.count            ? world_traversable(s)->name
                       : is_class_kind(bounds.at[i]) ? element_of(s, bounds.at[i])->is.name
                                                     : 0;
            if (name && set_has(s, goal->values, name) &&
                solve_name(sv, goal->names, name, node_of(s, name)->may) == YES)
                return name;
        }
    }
    return 0;
}

static verdict solve_cell(solver *sv, const scalar_goal *goal, cells cell) {
    bool named = false;
    for (const demand *atom = goal->names; atom; atom = atom->next)
        named |= !atom->negated;
    verdict answer = named ? solve_name(sv, goal->names, 0, cell) : YES;
    if (answer != YES || !sv->sampling)
        return answer;
    return found(sv, named ? name_sample(sv, goal)
                           : cell_sample(sv->s, goal->values, cell, goal->names != NULL));
}

static verdict solve_exceptions(solver *sv, const scalar_goal *goal, bool as_key) {
    phlat_session *s = sv->s;
    verdict answer = NO;
    for (uint32_t i = 0; i < goal->values.exception_count && answer != YES; i++) {
        const element *value = element_of(s, goal->values.exceptions[i]);
        if (!set_includes_exception(s, goal->values, value->head.self) ||
            (as_key && (value->head.traits & IS_DECIMAL)))
            continue;
        verdict own = goal->names && (value->head.may & CELLS_WORD)
                          ? solve_name(sv, goal->names, value->head.self, value->head.may)
                          : YES;
        /* Of resources, only a stream can be written down. */
        bool writable = !(value->head.may & CELLS_RESOURCE) ||
                        strcmp(string_bytes(s, value->is.name).at, "stream") == 0;
        answer = own == YES ? found(sv, writable ? value->head.self : 0) : either(answer, own);
    }
    return answer;
}

verdict solve_scalars(solver *sv, const demand *atoms, domain range) {
    /* In the order in which a reader would like to meet a witness. */
    static const cells ORDER[] = {CELL_NULL,
                                  CELL_FALSE,
                                  CELL_TRUE,
                                  CELL_FLOAT_OTHER,
                                  CELL_WORD_LOWER,
                                  CELL_WORD_MIXED,
                                  CELL_STRING_EMPTY,
                                  CELL_STRING_ZERO,
                                  CELL_WORD_UPPER,
                                  CELL_NUMBER_CASELESS,
                                  CELL_WORD_CASELESS,
                                  CELL_NUMBER_LOWER,
                                  CELL_NUMBER_UPPER,
                                  CELL_FLOAT_ZERO,
                                  CELL_FLOAT_MINUS_ZERO,
                                  CELL_RESOURCE_OPEN,
                                  CELL_RESOURCE_CLOSED};
    scalar_goal goal = read_atoms(sv, atoms, range.within);
    if (!(goal.values.filled & CELL_NULL) && set_interval_count(goal.values) > 0)
        return found(sv, sv->sampling ? int_sample(sv->s, goal.values) : 0);
    verdict answer = NO;
    for (size_t i = 0; i < sizeof ORDER / sizeof *ORDER && answer != YES; i++)
        if (goal.values.filled & ORDER[i])
            answer = either(answer, solve_cell(sv, &goal, ORDER[i]));
    return answer == YES ? YES : either(answer, solve_exceptions(sv, &goal, range.as_key));
}
