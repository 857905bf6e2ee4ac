#include "check/flow/correlations.h"

/* The masks have a bit for each entry. */
typedef struct {
    const correlation *known;
    uint16_t live;  /* Its path has not been written since. */
    uint16_t fresh; /* It is fragile, and no other code has run since. */
    uint16_t stale; /* It is fragile, and some has. */
} remembered;

typedef struct correlation_set {
    uint64_t paths; /* A bit for each, shared by many. */
    uint32_t count;
    bool has_fresh;
    remembered at[MAX_CORRELATIONS];
} correlation_set;

static uint64_t path_bit(path at) {
    return (uint64_t)1 << at % 64;
}

/* Leaves out those that have no pair left. */
static const correlation_set *kept_copy(phlat_session *s, const correlation_set *set) {
    correlation_set kept = {set->paths};
    for (uint32_t i = 0; i < set->count; i++)
        if (set->at[i].live & (set->at[i].live - 1)) {
            kept.at[kept.count++] = set->at[i];
            kept.has_fresh |= set->at[i].fresh != 0;
        }
    return kept.count ? pool_copy(s, &s->scratch, &kept, sizeof kept) : NULL;
}

void correlate(state_space *space, state *in, const correlation *found) {
    phlat_session *s = space->w->s;
    if (found->count < 2)
        return;
    correlation_set set = in->correlations ? *in->correlations : (correlation_set){0};
    if (set.count == MAX_CORRELATIONS)
        memmove(set.at, set.at + 1, --set.count * sizeof *set.at);
    size_t size = offsetof(correlation, entries) + found->count * sizeof *found->entries;
    remembered added = {pool_copy(s, &s->scratch, found, size),
                        (uint16_t)((1U << found->count) - 1)};
    for (uint32_t i = 0; i < found->count; i++) {
        set.paths |= path_bit(found->entries[i].at);
        if (found->entries[i].ways[0].fragile || found->entries[i].ways[1].fragile)
            added.fresh |= (uint16_t)(1U << i);
    }
    set.at[set.count++] = added;
    in->correlations = kept_copy(s, &set);
}

void correlate_copy(state_space *space, state *in, path copy, path original) {
    const fact *held = fact_in(in, copy);
    ref type = held->known.type;
    if (copy != original && held->binding == UNBOUND && same_fact(held, fact_in(in, original)) &&
        !is_single_value(space->w->s, type))
        correlate(space, in, &(correlation){2, true, NULL, {{copy}, {original}}});
}

const correlation_set *common_correlations(state_space *space, const state *a, const state *b) {
    if (a->correlations == b->correlations || !a->correlations || !b->correlations)
        return a->correlations == b->correlations ? a->correlations : NULL;
    correlation_set set = *a->correlations;
    bool changed = false;
    for (remembered *each = set.at; each < set.at + set.count; each++) {
        remembered other = {0};
        for (uint32_t i = 0; i < b->correlations->count; i++)
            other = b->correlations->at[i].known == each->known ? b->correlations->at[i] : other;
        changed |= (each->live & ~other.live) || (other.stale & ~each->stale);
        *each = (remembered){each->known, each->live & other.live, each->fresh & other.fresh,
                             each->stale | other.stale};
    }
    return changed ? kept_copy(space->w->s, &set) : a->correlations;
}

static uint32_t entry_of(const remembered *one, path at) {
    uint32_t index = 0;
    while (index < one->known->count &&
           (one->known->entries[index].at != at || !(one->live >> index & 1)))
        index++;
    return index;
}

void uncorrelate(state_space *space, state *in, path at) {
    if (!(in->correlations->paths & path_bit(at)))
        return;
    correlation_set set = *in->correlations;
    bool changed = false;
    for (remembered *each = set.at; each < set.at + set.count; each++) {
        uint32_t index = entry_of(each, at);
        changed |= index < each->known->count;
        each->live &= (uint16_t) ~(1U << index);
    }
    in->correlations = changed ? kept_copy(space->w->s, &set) : in->correlations;
}

void doubt_correlations(state_space *space, state *in) {
    if (!in->correlations->has_fresh)
        return;
    correlation_set set = *in->correlations;
    for (remembered *each = set.at; each < set.at + set.count; each++)
        *each = (remembered){each->known, each->live, 0, each->stale | each->fresh};
    in->correlations = kept_copy(space->w->s, &set);
}

static ref both(worker *w, ref now, ref then) {
    if (refines(w, then, now))
        return then;
    ref common = meet(w, now, then);
    return common == PHLAT_NEVER ? now : common;
}

static void bring_back(state_space *space, state *in, path at, fact then, bool stale,
                       bool natively) {
    fact now = *fact_in(in, at);
    bool is_variable = space->paths.at[at].kind == PATH_VARIABLE;
    if (then.defined == NO_FACT || now.binding != UNBOUND ||
        (is_variable && now.defined == NO_FACT))
        return;
    if (now.defined == NO_FACT || now.doubted) {
        then.doubted |= stale;
        then.known = then.doubted ? NO_VALUE : then.known;
        then.known.native = natively || then.doubted ? then.known.native : PHLAT_MIXED;
        set_fact(space, in, at, then);
    } else if (!stale && !then.doubted) {
        now.known.type = both(space->w, now.known.type, then.known.type);
        now.known.native =
            natively ? both(space->w, now.known.native, then.known.native) : now.known.native;
        now.known.flags |= then.known.flags & V_DOUBTS;
        if (then.defined > now.defined)
            now.defined = natively ? then.defined : UNSURE;
        set_fact(space, in, at, now);
    }
}

static void follow_one(state_space *space, state *in, const remembered *one, uint32_t tested) {
    const correlation *known = one->known;
    const fact *now = fact_in(in, known->entries[tested].at);
    if (known->is_copy) {
        bring_back(space, in, known->entries[!tested].at, *now, false, true);
        return;
    }
    bool is_variable = space->paths.at[known->entries[tested].at].kind == PATH_VARIABLE;
    for (unsigned way = 0; way < 2; way++) {
        const fact *other = &known->entries[tested].ways[!way];
        bool natively = is_variable && other->defined == NO_FACT && now->defined == DEFINED;
        if (!natively) {
            bool comparable = other->known.type && now->known.type &&
                              now->known.type != PHLAT_NEVER &&
                              (other->defined == DEFINED || now->defined == DEFINED);
            if (!comparable || overlaps(space->w, now->known.type, other->known.type))
                continue;
            natively = !overlaps(space->w, now->known.native, other->known.native);
        }
        /* A test of something that may have changed since proves nothing. */
        for (uint32_t i = 0; i < known->count; i++)
            if (i != tested && (one->live >> i & 1) && !(one->stale >> tested & 1))
                bring_back(space, in, known->entries[i].at, known->entries[i].ways[way],
                           one->stale >> i & 1, natively);
        return;
    }
}

const syntax *clause_about(const state *in, path variable) {
    const correlation_set *set = in->correlations;
    for (uint32_t i = set && (set->paths & path_bit(variable)) ? set->count : 0; i-- > 0;) {
        const correlation *known = set->at[i].known;
        if (known->clause && set->at[i].live == (1U << known->count) - 1 &&
            entry_of(&set->at[i], variable) < known->count)
            return known->clause;
    }
    return NULL;
}

void follow_correlations(state_space *space, state *in, path narrowed) {
    const correlation_set *set = in->correlations;
    for (uint32_t i = 0; set && (set->paths & path_bit(narrowed)) && i < set->count; i++) {
        uint32_t index = entry_of(&set->at[i], narrowed);
        if (index < set->at[i].known->count && !set->at[i].known->clause)
            follow_one(space, in, &set->at[i], index);
    }
}
