/* The one question that the lattice can answer: is there a value that meets all these demands?
 *
 * A *demand* is that the value be in a type, or outside it, and a *goal* is a list of demands.
 * `a` refines `b` if the goal "in a, outside b" has no value; they overlap if "in a, in b" has one.
 * search.c takes `|`, `&`, `!` and templates apart until only atoms are left, and hands those to a
 * family, which asks about nested types through further goals.
 *
 * There are three answers, since under a negation a cautious "no" would become an unsound "yes".
 * A solver serves one query: it has a fixed amount of fuel and shares nothing, so no answer depends
 * on another. All its memory is scratch, and stays until the query ends. */
#ifndef PHLAT_CORE_LATTICE_SOLVER_H
#define PHLAT_CORE_LATTICE_SOLVER_H

#include "core/lattice/lattice.h"
#include "core/lattice/sample.h"

/* MAYBE: it depends on a template or on what the world does not say, or the fuel ran out. */
typedef enum { NO, MAYBE, YES } verdict;

static inline verdict both(verdict a, verdict b) {
    return a < b ? a : b;
}

static inline verdict either(verdict a, verdict b) {
    return a > b ? a : b;
}

typedef struct demand {
    ref type;
    bool negated;
    bool plain_only; /* It is about the plain members of a union alone, or about a template without
                        its bound. */
    bool droppable;  /* An inexact subtraction may ignore it. */
    const struct demand *next;
} demand;

/* What a goal ranges over. */
typedef struct {
    cells within;
    bool as_key; /* Array keys, so no decimal strings. */
    /* If set, one PHLAT_NAMES_* kind: class-likes stand in for their instances. */
    uint8_t naming;
    const class_info *named; /* The very class-like, if that is known. */
} domain;

enum { LENIENT_DEFAULTS = 1 << 0, LENIENT_ARITY = 1 << 1 };

typedef struct goal_memo goal_memo;
typedef struct wide_types wide_types;

typedef struct {
    phlat_session *s;
    int64_t fuel;
    uint32_t depth;
    cells trusted; /* Where a node's `some` can be believed in this world. */
    unsigned lenient;
    uint32_t searches; /* How many are under way, one inside another. */
    uint32_t doubts;   /* How many branches of the outermost have ended in a MAYBE. */
    bool thorough;     /* Take no shortcuts; tests compare the two ways. */
    bool exhausted;    /* Something was left undecided for lack of fuel or depth. */
    /* With `sampling`, a YES leaves a value that meets the goal in `found`, or NULL. */
    bool sampling;
    const sample *found;
    goal_memo *memo;
    wide_types *wide;
    uint16_t open_goals;     /* How many goals the memo is in the middle of. */
    uint16_t fence;          /* So many of those are not to be assumed empty here: see memo.h. */
    uint8_t recursive_parts; /* How deep the simplifier is in the parts of recursive types. */
    uint8_t
        declared_properties; /* How deep the solver is in properties that no type asked about. */
    uint32_t
        wide_from; /* So many members get an index; tests compare the answers with and without. */
} solver;

enum {
    /* A step is about one goal or branch. Large operands get more, so that a pass over them fits.
     */
    FUEL_BASE = 200000,
    FUEL_PER_ELEMENT = 4,
    FUEL_MAX = 500000,
    SOLVER_MAX_DEPTH = 1200,
    WIDE_FROM = 48
};

static inline solver solver_for(phlat_session *s, ref a, ref b) {
    int64_t fuel =
        FUEL_BASE + FUEL_PER_ELEMENT * (int64_t)(node_of(s, a)->size + node_of(s, b)->size);
    return (solver){.s = s,
                    .fuel = fuel < FUEL_MAX ? fuel : FUEL_MAX,
                    .trusted = trusted_cells(s),
                    .wide_from = WIDE_FROM};
}

/* Returns false once the fuel is gone. */
static inline bool spend(solver *sv, int64_t steps) {
    sv->fuel -= steps;
    sv->exhausted |= sv->fuel < 0;
    return sv->fuel >= 0;
}

/* Starts a level of recursion, unless there is no fuel or depth left for it. */
static inline bool descend(solver *sv) {
    sv->exhausted |= sv->depth >= SOLVER_MAX_DEPTH;
    if (sv->depth >= SOLVER_MAX_DEPTH || !spend(sv, 1))
        return false;
    sv->depth++;
    return true;
}

static inline void ascend(solver *sv) {
    sv->depth--;
}

static inline const demand *push_demand(solver *sv, demand first, const demand *rest) {
    demand *made = SCRATCH(sv->s, demand, 1);
    *made = first;
    made->next = rest;
    return made;
}

static inline const demand *inside(solver *sv, ref type, const demand *rest) {
    return type == PHLAT_MIXED ? rest : push_demand(sv, (demand){.type = type}, rest);
}

static inline const demand *outside(solver *sv, ref type, const demand *rest) {
    return push_demand(sv, (demand){.type = type, .negated = true}, rest);
}

/* The cells that a value may be in if it meets the demand. */
static inline cells demand_cells(const phlat_session *s, const demand *wanted) {
    const node *head = node_of(s, wanted->type);
    return wanted->negated ? ~head->must : head->may;
}

verdict solve(solver *sv, const demand *goal);
verdict solve_in(solver *sv, const demand *goal, domain range);

/* Whether `a` has a value outside `b`; NO means that it refines `b`. */
verdict solve_outside(solver *sv, ref a, ref b);

/* Whether `a` and `b` have a value in common. */
verdict solve_both(solver *sv, ref a, ref b);

/* A value that certainly meets the goal, or NULL. `answer`, unless NULL, gets the verdict. */
const sample *solve_sample(solver *sv, const demand *goal, domain range, verdict *answer);

/* What a recursive alias stands for, with no alias left at its top. */
ref alias_body(phlat_session *s, ref alias);

/* Whether two template elements are the same variable, whatever bounds they state. */
static inline bool same_variable(const element *a, const element *b) {
    return a->is.name == b->is.name && a->is.folded == b->is.folded && a->is.lo == b->is.lo;
}

#endif
