#include "check/flow/merge.h"

#include "check/flow/correlations.h"
#include "check/types/join.h"

enum { NOT_A_LOOP = -1, ROUNDS_OF_SHAPES = 5, ROUNDS_OF_TYPES = 8 };

typedef struct {
    state_space *space;
    const state *first, *second; /* The first is at least as reachable. */
    int round;
    correlation *differences; /* Or NULL. */
} merger;

static value widen_value(worker *w, value before, value grown, int round) {
    if (round == NOT_A_LOOP || (grown.type == before.type && grown.native == before.native))
        return grown;
    /* A variable that is only ever set to literals will have had them all by the second round. */
    if (round == 0 && !(grown.flags & V_COMPUTED) && !may_be(w, before.type, CELLS_ARRAY))
        return grown;
    if (round >= ROUNDS_OF_TYPES)
        return (value){PHLAT_MIXED, PHLAT_MIXED, grown.flags};
    if (round >= ROUNDS_OF_SHAPES)
        return (value){families_type(w, may_of(w, grown.type)),
                       families_type(w, may_of(w, grown.native)), grown.flags | V_LOOSE};
    value wide = {extrapolate(w, before.type, grown.type), 0, grown.flags};
    wide.native =
        rests_on_docblock(grown) ? extrapolate(w, before.native, grown.native) : wide.type;
    return with_flags(wide, wide.type != grown.type ? V_COARSE : 0);
}

/* A way that docblocks rule out still counts for what PHP guarantees. */
static value merge_values(const merger *m, value a, value b) {
    worker *w = m->space->w;
    if (m->second->reach == REACH_DOUBTFUL && m->first->reach > REACH_DOUBTFUL)
        return widen_value(w, a, (value){a.type, join(w, a.native, b.native), a.flags}, m->round);
    value both = join_values(w, a, b);
    if (m->second->reach < m->first->reach && both.type != a.type)
        both.flags |= V_LOOSE;
    return widen_value(w, a, both, m->round);
}

static fact variable_in(const state *in, fact found) {
    if (found.defined != NO_FACT)
        return found;
    return in->open ? (fact){UNKNOWN, UNSURE} : (fact){NOTHING, MAYBE_DEFINED};
}

static fact merge_references(const merger *m, path at, fact a, fact b) {
    uint8_t defined = a.defined < b.defined ? a.defined : b.defined;
    if (a.binding == BOUND_ELSEWHERE || b.binding == BOUND_ELSEWHERE) {
        if (m->space->paths.at[at].shared)
            add_to_cell(m->space, m->space->paths.at[at].shared, UNKNOWN);
        return (fact){UNKNOWN, defined, BOUND_ELSEWHERE};
    }
    if (a.binding != b.binding)
        add_to_cell(m->space, m->space->paths.at[at].shared,
                    a.binding == UNBOUND ? a.known : b.known);
    if (a.binding != b.binding || a.doubted || b.doubted)
        return (fact){NO_VALUE, defined, BOUND_TO_CELL, true, true};
    return (fact){merge_values(m, a.known, b.known), defined, BOUND_TO_CELL, true};
}

static fact merge_variables(const merger *m, path at, fact a, fact b) {
    a = variable_in(m->first, a);
    b = variable_in(m->second, b);
    if (m->second->reach < m->first->reach && b.defined == MAYBE_DEFINED)
        b.defined = UNSURE;
    if (a.binding != UNBOUND || b.binding != UNBOUND)
        return merge_references(m, at, a, b);
    value both = a.known.native == PHLAT_NEVER && a.defined == MAYBE_DEFINED
                     ? b.known
                     : merge_values(m, a.known, b.known);
    return (fact){both, a.defined < b.defined ? a.defined : b.defined};
}

static fact merge_facts(const merger *m, path at, fact a, fact b) {
    if (m->space->paths.at[at].kind == PATH_VARIABLE)
        return merge_variables(m, at, a, b);
    if (a.defined == NO_FACT)
        return a;
    if (b.defined == NO_FACT || b.doubted) {
        if (m->second->reach == REACH_DOUBTFUL && m->first->reach > REACH_DOUBTFUL && !a.doubted)
            return (fact){
                {a.known.type, PHLAT_MIXED, a.known.flags}, a.defined, UNBOUND, a.fragile};
        return b.doubted || m->second->reach < m->first->reach ? DOUBTED : b;
    }
    if (a.doubted || a.fragile != b.fragile)
        return DOUBTED;
    return (fact){merge_values(m, a.known, b.known), a.defined < b.defined ? a.defined : b.defined,
                  UNBOUND, a.fragile};
}

/* A variable that one way has not set may have any value there if that way is open. */
static void note_difference(const merger *m, path at, fact a, fact b) {
    correlation *found = m->differences;
    if (!found || found->count == MAX_CORRELATED || a.binding != UNBOUND || b.binding != UNBOUND ||
        m->space->paths.at[at].kind == PATH_USE)
        return;
    bool is_variable = m->space->paths.at[at].kind == PATH_VARIABLE;
    found->entries[found->count].at = at;
    found->entries[found->count].ways[0] =
        is_variable && m->first->open ? variable_in(m->first, a) : a;
    found->entries[found->count++].ways[1] =
        is_variable && m->second->open ? variable_in(m->second, b) : b;
}

static const trie_node *merge_leaves(const merger *m, const trie_node *a, const trie_node *b,
                                     path first) {
    const fact *left = (a ? a : &EMPTY_NODE)->facts, *right = (b ? b : &EMPTY_NODE)->facts;
    phlat_session *s = m->space->w->s;
    fact *both = NULL;
    for (unsigned i = 0; i < TRIE_WIDTH; i++) {
        if (same_fact(&left[i], &right[i]))
            continue;
        fact merged = merge_facts(m, first + i, left[i], right[i]);
        note_difference(m, first + i, left[i], right[i]);
        if (same_fact(&merged, &left[i]))
            continue;
        both = both ? both : pool_copy(s, &s->scratch, left, sizeof a->facts);
        both[i] = merged;
    }
    return both ? (const trie_node *)both : a;
}

/* It gives `a` itself where the merge adds nothing to that. */
static const trie_node *merge_nodes(const merger *m, const trie_node *a, const trie_node *b,
                                    unsigned level, path first) {
    if (a == b || level == 0)
        return a == b ? a : merge_leaves(m, a, b, first);
    const void *const *left = (a ? a : &EMPTY_NODE)->below, *const *right =
                                                                (b ? b : &EMPTY_NODE)->below;
    phlat_session *s = m->space->w->s;
    const void **both = NULL;
    for (unsigned i = 0; i < TRIE_WIDTH; i++) {
        if (left[i] == right[i])
            continue;
        const void *merged =
            merge_nodes(m, left[i], right[i], level - 1, first + (i << (level * TRIE_BITS)));
        if (merged == left[i])
            continue;
        both = both ? both : pool_copy(s, &s->scratch, left, sizeof a->below);
        both[i] = merged;
    }
    return both ? (const trie_node *)both : a;
}

static state merge(state_space *space, state a, state b, int round, correlation *differences) {
    if (b.reach > a.reach)
        return merge(space, b, a, NOT_A_LOOP, differences);
    a.clock = a.clock > b.clock ? a.clock : b.clock;
    if (b.reach == REACH_NONE ||
        (b.reach == REACH_DEAD && (a.reach > REACH_DEAD || round != NOT_A_LOOP)))
        return a;
    while (a.height != b.height)
        raise_trie(space->w->s, a.height < b.height ? &a : &b);
    state both = a;
    both.root =
        merge_nodes(&(merger){space, &a, &b, round, differences}, a.root, b.root, a.height, 0);
    both.correlations = common_correlations(space, &a, &b);
    both.open |= b.open;
    both.foreign &= b.foreign || b.reach < a.reach;
    return both;
}

state merge_states(state_space *space, state a, state b) {
    correlation differences;
    differences.count = 0;
    differences.is_copy = false;
    differences.clause = NULL;
    state both = merge(space, a, b, NOT_A_LOOP, &differences);
    correlate(space, &both, &differences);
    return both;
}

void gather_state(state_space *space, state *into, state added) {
    *into = merge(space, *into, added, NOT_A_LOOP, NULL);
}

bool widen_state(state_space *space, state *start, state end, unsigned round) {
    while (start->height < end.height)
        raise_trie(space->w->s, start);
    state before = *start;
    *start = merge(space, before, end, (int)round, NULL);
    return start->root != before.root || start->correlations != before.correlations ||
           start->open != before.open || start->reach != before.reach;
}
