#include "check/flow/state.h"

#include "check/flow/correlations.h"
#include "check/types/join.h"

enum { MAX_FRAGILE = 96, MAX_PRESUMED_PATHS = 256, THIS_PATH = 1 };

void raise_trie(phlat_session *s, state *in) {
    in->height++;
    if (!in->root)
        return;
    const void **above = TEMPORARY(s, const void *, TRIE_WIDTH);
    above[0] = in->root;
    in->root = (const trie_node *)above;
}

/* A copy of the nodes on the way to the path, with the fact in the last. */
static const trie_node *with_fact(phlat_session *s, const state *in, path at, const fact *added) {
    const trie_node *old = in->root ? in->root : &EMPTY_NODE;
    const void **copy = scratch_alloc(s, in->height * sizeof old->below + sizeof old->facts);
    const void *root = copy;
    for (unsigned level = in->height; level > 0; level--, copy += TRIE_WIDTH) {
        unsigned place = (at >> (level * TRIE_BITS)) % TRIE_WIDTH;
        memcpy(copy, old->below, sizeof old->below);
        old = copy[place] ? copy[place] : &EMPTY_NODE;
        copy[place] = copy + TRIE_WIDTH;
    }
    fact *leaf = memcpy(copy, old->facts, sizeof old->facts);
    leaf[at % TRIE_WIDTH] = *added;
    return root;
}

void set_fact(state_space *space, state *in, path at, fact added) {
    phlat_session *s = space->w->s;
    const fact *before = fact_in(in, at);
    if (at && space->paths.at[at].vague && added.defined != NO_FACT)
        added = (fact){NO_VALUE, added.defined, UNBOUND, true, true};
    if (!at || same_fact(before, &added))
        return;
    if (added.fragile && !added.doubted && (!before->fragile || before->doubted)) {
        if (in->fragile && in->fragile->length >= MAX_FRAGILE)
            doubt_fragile(space, in, 0);
        fragile_link link = {at, in->fragile ? in->fragile->length + 1 : 1, in->fragile};
        in->fragile = pool_copy(s, &s->scratch, &link, sizeof link);
    }
    while (at >> TRIE_BITS >> (in->height * TRIE_BITS))
        raise_trie(s, in);
    in->root = with_fact(s, in, at, &added);
}

void clear_below(state_space *space, state *in, path at) {
    const path_info *paths = space->paths.at;
    for (path below = at ? paths[at].first_child : 0; below; below = paths[below].next_sibling)
        clear_path(space, in, below);
    for (path keyed = at ? paths[at].first_keyed : 0; keyed; keyed = paths[keyed].next_keyed)
        clear_path(space, in, keyed);
}

void clear_path(state_space *space, state *in, path at) {
    set_fact(space, in, at, (fact){0});
    if (at)
        space->paths.at[at].changed = in->clock = ++space->clock;
    if (in->correlations)
        uncorrelate(space, in, at);
    clear_below(space, in, at);
}

bool changed_since(const state_space *space, const state *in, path at, uint32_t clock) {
    for (; at && clock < in->clock; at = space->paths.at[at].parent) {
        const path_info *info = &space->paths.at[at];
        if ((info->changed > clock && info->changed <= in->clock) ||
            (info->kind == PATH_VARIABLE_ENTRY && changed_since(space, in, info->name, clock)))
            return true;
    }
    return false;
}

/* Whether a write to a property of that name, on any object, may change the path. */
static bool hangs_on(const path_info *paths, path at, ref property) {
    for (; at; at = paths[at].parent)
        if (paths[at].kind == PATH_RESULT ||
            (paths[at].kind == PATH_PROPERTY && paths[at].name == property) ||
            (paths[at].kind == PATH_VARIABLE_ENTRY && hangs_on(paths, paths[at].name, property)))
            return true;
    return false;
}

void doubt_fragile(state_space *space, state *in, ref property) {
    const fragile_link *all = in->fragile;
    space->doubts++;
    if (!property)
        in->fragile = NULL;
    if (in->correlations)
        doubt_correlations(space, in);
    for (const fragile_link *link = all; link; link = link->next) {
        const fact *now = fact_in(in, link->at);
        if (now->fragile && (!property || hangs_on(space->paths.at, link->at, property)))
            set_fact(space, in, link->at, (fact){NO_VALUE, now->defined, now->binding, true, true});
    }
}

/* Included code seldom sets a variable that its includer uses for something else. */
static fact forgotten(state_space *space, path at, fact known) {
    if (at == THIS_PATH || known.defined == NO_FACT)
        return known;
    if (known.binding != UNBOUND) {
        if (space->paths.at[at].shared)
            add_to_cell(space, space->paths.at[at].shared, UNKNOWN);
        return (fact){UNKNOWN, UNSURE, BOUND_ELSEWHERE};
    }
    ref type = known.known.type;
    if (at >= MAX_PRESUMED_PATHS || space->paths.at[at].kind != PATH_VARIABLE ||
        is_unknown(space->w, type) ||
        lies_within(space->w, type, CELL_NULL | CELLS_BOOL | CELL_ARRAY_EMPTY))
        return (fact){0};
    return (fact){only_presumed(widen(space->w, type), PHLAT_MIXED), UNSURE};
}

static const trie_node *forget_in(state_space *space, const trie_node *from, unsigned level,
                                  path first) {
    if (!from)
        return NULL;
    trie_node left;
    for (unsigned i = 0; i < TRIE_WIDTH; i++)
        if (level > 0)
            left.below[i] =
                forget_in(space, from->below[i], level - 1, first + (i << (level * TRIE_BITS)));
        else
            left.facts[i] = forgotten(space, first + i, from->facts[i]);
    size_t size = level ? sizeof left.below : sizeof left.facts;
    if (memcmp(&left, &EMPTY_NODE, size) == 0)
        return NULL;
    return memcmp(&left, from, size) == 0
               ? from
               : pool_copy(space->w->s, &space->w->s->scratch, &left, size);
}

void forget_variables(state_space *space, state *in) {
    in->root = forget_in(space, in->root, in->height, 0);
    in->fragile = NULL;
    in->correlations = NULL;
    in->open = true;
}

void add_to_cell(state_space *space, cell *shared, value added) {
    worker *w = space->w;
    value before = shared->contents = shared->contents.type ? shared->contents : NOTHING;
    value grown = join_values(w, before, added);
    /* Flags only add up here, or one that a join drops could come and go for ever. */
    grown.flags |= before.flags & V_CONTAGIOUS;
    if (same_value(grown, before) || (before.type == PHLAT_MIXED && before.native == PHLAT_MIXED))
        return;
    if (shared->was_read)
        grown = (value){extrapolate(w, before.type, grown.type),
                        extrapolate(w, before.native, grown.native), grown.flags | V_COARSE};
    space->must_repeat |= shared->was_read;
    shared->contents = grown;
}
