/* Writes a plain set as a type. Whole cells get the widest names that fit; a negation is used only
 * where no name does. */
#include "core/lattice/set.h"

/* A set of cells that one element stands for. */
typedef struct {
    cells all;
    ref type; /* 0 if it has to be made, from `flags`. */
    uint32_t flags;
} named_cells;

typedef struct {
    named_cells name;
    unsigned spelling;
} wide_name;

/* Every table has the widest first. */
static const wide_name WIDE_NAMES[] = {
    {{CELLS_ALL, PHLAT_MIXED}},
    {{CELLS_ALL & ~CELL_NULL, PHLAT_NON_NULL_MIXED}},
    {{CELLS_TRUTHY, PHLAT_TRUTHY_MIXED}},
    {{CELLS_SCALAR, PHLAT_SCALAR}},
    {{CELLS_FALSY, PHLAT_FALSY_MIXED}, SPELL_FALSY},
    {{CELLS_ARRAY_KEY, PHLAT_ARRAY_KEY}, SPELL_ARRAY_KEY},
    {{CELLS_NUMERIC, PHLAT_NUMERIC}, SPELL_NUMERIC},
};

enum {
    FILLED = PHLAT_NON_EMPTY,
    TRUTHY = PHLAT_STRING_TRUTHY,
    LOWER = PHLAT_STRING_LOWERCASE,
    UPPER = PHLAT_STRING_UPPERCASE,
    NUMERIC = PHLAT_STRING_NUMERIC,
    NOT_EMPTY = ~CELL_STRING_EMPTY,
    NOT_FALSY = ~(CELL_STRING_EMPTY | CELL_STRING_ZERO)
};

static const named_cells STRING_NAMES[] = {
    {CELLS_STRING, PHLAT_STRING},
    {CELLS_STRING & NOT_EMPTY, PHLAT_NON_EMPTY_STRING},
    {CELLS_STRING & NOT_FALSY, 0, TRUTHY},
    {CELLS_LOWERCASE, 0, LOWER},
    {CELLS_UPPERCASE, 0, UPPER},
    {CELLS_LOWERCASE & NOT_EMPTY, 0, LOWER | FILLED},
    {CELLS_UPPERCASE & NOT_EMPTY, 0, UPPER | FILLED},
    {CELLS_NUMERIC_STRING, PHLAT_NUMERIC_STRING},
    {CELLS_LOWERCASE & NOT_FALSY, 0, LOWER | TRUTHY},
    {CELLS_UPPERCASE & NOT_FALSY, 0, UPPER | TRUTHY},
    {CELLS_CASELESS, 0, LOWER | UPPER},
    {CELLS_NUMERIC_STRING & NOT_FALSY, 0, NUMERIC | TRUTHY},
    {CELLS_NUMERIC_STRING & CELLS_LOWERCASE, 0, NUMERIC | LOWER},
    {CELLS_NUMERIC_STRING & CELLS_UPPERCASE, 0, NUMERIC | UPPER},
    {CELLS_CASELESS & NOT_EMPTY, 0, LOWER | UPPER | FILLED},
    {CELLS_CASELESS & NOT_FALSY, 0, LOWER | UPPER | TRUTHY},
    {CELLS_NUMERIC_STRING & CELLS_LOWERCASE & NOT_FALSY, 0, NUMERIC | LOWER | TRUTHY},
    {CELLS_NUMERIC_STRING & CELLS_UPPERCASE & NOT_FALSY, 0, NUMERIC | UPPER | TRUTHY},
    {CELLS_NUMERIC_STRING & CELLS_CASELESS, 0, NUMERIC | LOWER | UPPER},
    {CELL_NUMBER_CASELESS, 0, NUMERIC | LOWER | UPPER | TRUTHY},
    {CELL_STRING_EMPTY, PHLAT_EMPTY_STRING},
    {CELL_STRING_ZERO},
};
static const named_cells FLOAT_NAMES[] = {{CELLS_FLOAT, PHLAT_FLOAT},
                                          {CELL_FLOAT_OTHER, 0, PHLAT_FLOAT_NON_ZERO},
                                          {CELL_FLOAT_ZERO},
                                          {CELL_FLOAT_MINUS_ZERO}};
static const named_cells ARRAY_NAMES[] = {{CELLS_ARRAY, PHLAT_ARRAY},
                                          {CELLS_NON_EMPTY_ARRAY},
                                          {CELL_ARRAY_EMPTY | CELL_ARRAY_LIST, PHLAT_LIST},
                                          {CELL_ARRAY_LIST},
                                          {CELL_ARRAY_EMPTY, PHLAT_EMPTY_ARRAY}};
static const named_cells RESOURCE_NAMES[] = {{CELLS_RESOURCE, PHLAT_RESOURCE},
                                             {CELL_RESOURCE_OPEN, PHLAT_OPEN_RESOURCE},
                                             {CELL_RESOURCE_CLOSED, PHLAT_CLOSED_RESOURCE}};
static const named_cells BOOL_NAMES[] = {
    {CELLS_BOOL, PHLAT_BOOL}, {CELL_TRUE, PHLAT_TRUE}, {CELL_FALSE, PHLAT_FALSE}};
static const named_cells NULL_NAMES[] = {{CELL_NULL, PHLAT_NULL}};
static const named_cells OBJECT_NAMES[] = {{CELL_OBJECT, PHLAT_OBJECT}};

typedef struct {
    const named_cells *names;
    size_t count;
} family;

#define FAMILY(names)                                                                              \
    { names, sizeof(names) / sizeof *(names) }

static const family FAMILIES[] = {FAMILY(NULL_NAMES),    FAMILY(BOOL_NAMES),  FAMILY(FLOAT_NAMES),
                                  FAMILY(STRING_NAMES),  FAMILY(ARRAY_NAMES), FAMILY(OBJECT_NAMES),
                                  FAMILY(RESOURCE_NAMES)};
enum { FAMILY_COUNT = sizeof FAMILIES / sizeof *FAMILIES };

static ref type_named(phlat_session *s, const named_cells *name) {
    if (name->type)
        return name->type;
    switch (name->all) {
    case CELL_STRING_ZERO:
        return make_name(s, "0");
    case CELL_FLOAT_ZERO:
        return make_float(s, 0.0);
    case CELL_FLOAT_MINUS_ZERO:
        return make_float(s, -0.0);
    case CELLS_NON_EMPTY_ARRAY:
        return make_collection(s, PHLAT_KIND_ARRAY, PHLAT_NON_EMPTY, PHLAT_ARRAY_KEY, PHLAT_MIXED);
    case CELL_ARRAY_LIST:
        return make_collection(s, PHLAT_KIND_LIST, PHLAT_NON_EMPTY, PHLAT_ARRAY_KEY, PHLAT_MIXED);
    default:
        return make_flagged(s, name->all & CELLS_FLOAT ? PHLAT_KIND_FLOAT : PHLAT_KIND_STRING,
                            name->flags);
    }
}

/* The least union of named sets around `some`. */
static cells named_hull(const family *kin, cells some) {
    cells hull = 0;
    for (size_t i = kin->count; i-- > 0 && (some & ~hull);) {
        cells all = kin->names[i].all;
        cells narrower = 0;
        for (size_t j = i + 1; j < kin->count; j++)
            narrower |= kin->names[j].all;
        if (some & all & ~narrower)
            hull |= all;
    }
    return hull;
}

enum { MOST_NEGATIONS = 9 };

/* A member of the result: a name, less some narrower names. */
typedef struct {
    const named_cells *name;
    cells held;
    int negation_count;
    const named_cells *negations[MOST_NEGATIONS];
} term;

/* As much of `name` as lies in `allowed` and can be had by taking names away. */
static term term_within(const family *kin, const named_cells *name, cells allowed) {
    term made = {name, name->all & ~named_hull(kin, name->all & ~allowed)};
    for (cells unwanted = made.held ? name->all & ~made.held : 0; unwanted;) {
        const named_cells *best = kin->names;
        int most = 0;
        for (size_t i = 0; i < kin->count; i++) {
            int taken = __builtin_popcount(kin->names[i].all & unwanted);
            if (!(kin->names[i].all & made.held) && taken > most) {
                best = &kin->names[i];
                most = taken;
            }
        }
        made.negations[made.negation_count++] = best;
        unwanted &= ~best->all;
    }
    return made;
}

/* `resource<curl>` for a kind that is an exception in both states, as the open one comes by; 0 as
 * the closed one does. Any other exception is itself. */
static ref spell_exception(phlat_session *s, value_set set, ref value, cells within) {
    if (kind_of(value) != PHLAT_KIND_RESOURCE || (within & CELLS_RESOURCE) != CELLS_RESOURCE)
        return value;
    payload is = element_of(s, value)->is;
    bool open = is.flags == PHLAT_RESOURCE_OPEN;
    is.flags = open ? PHLAT_RESOURCE_CLOSED : PHLAT_RESOURCE_OPEN;
    ref other = make_element(s, PHLAT_KIND_RESOURCE, is, NULL, 0);
    if (type_find(s, set.exceptions, set.exception_count, other) == set.exception_count)
        return value;
    is.flags = 0;
    return open ? make_element(s, PHLAT_KIND_RESOURCE, is, NULL, 0) : 0;
}

/* Pushes the exceptions that lie in the cells `within`, negated or not. */
static void push_exceptions(phlat_session *s, value_set set, cells within, bool negated,
                            ref_list *out) {
    for (uint32_t i = 0; i < set.exception_count; i++) {
        if (!(node_of(s, set.exceptions[i])->may & within))
            continue;
        ref value = spell_exception(s, set, set.exceptions[i], within);
        if (value)
            ref_list_push(s, out, negated ? make_not(s, value) : value);
    }
}

/* The term that holds most of `needed`; of equals, the one with the fewest negations. */
static term best_term(const family *kin, cells needed, cells allowed) {
    term best = {kin->names};
    int best_score = 0;
    for (size_t i = 0; i < kin->count; i++) {
        term next = term_within(kin, &kin->names[i], allowed);
        int score = __builtin_popcount(next.held & needed) * 16 - next.negation_count;
        if (score > best_score) {
            best = next;
            best_score = score;
        }
    }
    return best;
}

static void push_term(phlat_session *s, const term *next, value_set set, cells holed,
                      ref_list *out) {
    ref type = type_named(s, next->name);
    if (next->negation_count > 0 || (next->held & holed)) {
        ref_list conjuncts = {0};
        ref_list_push(s, &conjuncts, type);
        for (int i = 0; i < next->negation_count; i++)
            ref_list_push(s, &conjuncts, make_not(s, type_named(s, next->negations[i])));
        push_exceptions(s, set, next->held, true, &conjuncts);
        type = make_intersection(s, conjuncts.at, conjuncts.count);
    }
    ref_list_push(s, out, type);
}

/* First the cells that no name within the set holds, and then names for whatever they leave. */
static void spell_family(phlat_session *s, const family *kin, value_set set, cells needed,
                         cells holed, ref_list *out) {
    cells nameless = needed;
    for (size_t i = 0; i < kin->count && nameless; i++)
        if (!(kin->names[i].all & ~set.filled))
            nameless &= ~kin->names[i].all;
    while (needed & nameless) {
        term next = best_term(kin, needed & nameless, set.filled);
        push_term(s, &next, set, holed, out);
        needed &= ~next.held;
    }
    for (size_t i = 0; i < kin->count && needed; i++) {
        const named_cells *name = &kin->names[i];
        if ((name->all & needed) && !(name->all & ~set.filled)) {
            push_term(s, &(term){name, name->all}, set, holed, out);
            needed &= ~name->all;
        }
    }
}

/* Pushes the intervals that reach outside the cells `written`. */
static void spell_integers(phlat_session *s, value_set set, cells written, ref_list *out) {
    for (uint32_t i = 0, count = set_interval_count(set); i < count; i++) {
        interval range = set_interval(set, i);
        bool all = range.lo == INT64_MIN && range.hi == INT64_MAX;
        /* Beside `truthy-mixed`, all the integers add only 0. */
        ref type = !all                            ? make_int_range(s, range.lo, range.hi)
                   : (written & CELL_INT_POSITIVE) ? PHLAT_INT_ZERO
                                                   : PHLAT_INT;
        if (node_of(s, type)->may & ~written)
            ref_list_push(s, out, type);
    }
}

void set_spell(phlat_session *s, value_set set, unsigned spellings, ref_list *out) {
    cells whole = set_whole(s, set);
    cells written = 0;
    if ((whole & CELLS_FALSY) == CELLS_FALSY && !(whole & CELLS_TRUTHY & ~CELL_OBJECT))
        spellings |= SPELL_FALSY;
    for (size_t i = 0; i < sizeof WIDE_NAMES / sizeof *WIDE_NAMES; i++) {
        const wide_name *wide = &WIDE_NAMES[i];
        if (!(wide->name.all & ~whole) && (wide->name.all & ~written) &&
            !(wide->spelling & ~spellings)) {
            ref_list_push(s, out, wide->name.type);
            written |= wide->name.all;
        }
    }
    spell_integers(s, set, written, out);
    cells needed = set.filled & ~written & ~CELLS_INT;
    for (size_t i = 0; needed && i < FAMILY_COUNT; i++) {
        cells own = needed & FAMILIES[i].names[0].all;
        if (own)
            spell_family(s, &FAMILIES[i], set, own, set.filled & ~whole, out);
        needed &= ~own;
    }
    push_exceptions(s, set, ~set.filled, false, out);
}

unsigned spellings_in(const phlat_session *s, ref type) {
    unsigned spellings = 0;
    ref_span members = members_of(s, type);
    for (uint32_t i = 0; i < members.count && kind_of(members.at[i]) < PHLAT_KIND_INT; i++)
        spellings |= members.at[i] == PHLAT_ARRAY_KEY     ? SPELL_ARRAY_KEY
                     : members.at[i] == PHLAT_NUMERIC     ? SPELL_NUMERIC
                     : members.at[i] == PHLAT_FALSY_MIXED ? SPELL_FALSY
                                                          : 0;
    return spellings;
}

value_set set_loosened(phlat_session *s, value_set set) {
    cells hull = set.filled & ~CELLS_INT;
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        hull |= named_hull(&FAMILIES[i], set.filled & FAMILIES[i].names[0].all);
    return set_or(s, set, set_of_cells(hull));
}
