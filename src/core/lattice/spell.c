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

/* Pushes the negations of names that hold all of `unwanted` and none of `wanted`. */
static void push_negations(phlat_session *s, const family *kin, cells unwanted, cells wanted,
                           ref_list *conjuncts) {
    while (unwanted) {
        const named_cells *best = NULL;
        int most = 0;
        for (size_t i = 0; i < kin->count; i++) {
            int held = __builtin_popcount(kin->names[i].all & unwanted);
            if (!(kin->names[i].all & wanted) && held > 0 && held >= most) {
                best = &kin->names[i];
                most = held;
            }
        }
        if (!best)
            return;
        ref_list_push(s, conjuncts, make_not(s, type_named(s, best)));
        unwanted &= ~best->all;
    }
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

/* A member of the result: a name, less some narrower names. */
typedef struct {
    const named_cells *name;
    cells held;
} term;

/* The term that holds most of `needed` and nothing outside `allowed`; of equals, the one that
 * takes least away. */
static term best_term(const family *kin, cells needed, cells allowed) {
    term best = {kin->names, 0};
    int best_score = 0;
    for (size_t i = 0; i < kin->count; i++) {
        cells all = kin->names[i].all;
        if (!(all & needed))
            continue;
        cells held = all & ~(all & ~allowed ? named_hull(kin, all & ~allowed) : 0);
        int score = __builtin_popcount(held & needed) * 32 - __builtin_popcount(all & ~held);
        if (score > best_score) {
            best = (term){&kin->names[i], held};
            best_score = score;
        }
        if (held == all && (held & needed) == needed)
            break;
    }
    return best;
}

static void spell_family(phlat_session *s, const family *kin, value_set set, cells needed,
                         cells holed, ref_list *out) {
    while (needed) {
        term next = best_term(kin, needed, set.filled);
        needed &= ~next.held;
        if (next.held == next.name->all && !(next.held & holed)) {
            ref_list_push(s, out, type_named(s, next.name));
            continue;
        }
        ref_list conjuncts = {0};
        ref_list_push(s, &conjuncts, type_named(s, next.name));
        push_negations(s, kin, next.name->all & ~next.held, next.held, &conjuncts);
        push_exceptions(s, set, next.held, true, &conjuncts);
        ref_list_push(s, out, make_intersection(s, conjuncts.at, conjuncts.count));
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
