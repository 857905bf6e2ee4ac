#include "check/model/algebra.h"

#include "core/generics/widen.h"
#include "core/lattice/lattice.h"

/* A joined type that is larger than this is not worth following. */
enum { LARGEST_JOIN = 400 };

ref recall(worker *w, recalled op, ref a, ref b, ref (*compute)(worker *, ref, ref)) {
    uint64_t hash = (((uint64_t)a << 32 | b) + op) * 0x9E3779B97F4A7C15U;
    struct recent_answer *slot = &w->recent[(hash >> 40) % RECENT_ANSWERS];
    if (slot->op == op && slot->a == a && slot->b == b)
        return slot->answer;
    ref answer = compute(w, a, b);
    *slot = (struct recent_answer){op, a, b, answer};
    return answer;
}

void forget_answers(worker *w) {
    memset(w->recent, 0, sizeof w->recent);
}

static ref ask_refines(worker *w, ref a, ref b) {
    return lattice_refines(w->s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static ref ask_overlaps(worker *w, ref a, ref b) {
    return lattice_overlaps(w->s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static ref ask_meet(worker *w, ref a, ref b) {
    return lattice_meet(w->s, a, b, &LATTICE_DEFAULTS, &(phlat_report){0});
}

static ref ask_subtract(worker *w, ref a, ref b) {
    return lattice_subtract(w->s, a, b, &LATTICE_DEFAULTS, &(phlat_report){0});
}

static ref ask_join(worker *w, ref a, ref b) {
    return lattice_join(w->s, a, b, &LATTICE_DEFAULTS, &(phlat_report){0});
}

static ref ask_widen(worker *w, ref a, ref unused) {
    (void)unused;
    return widen_type(w->s, a);
}

bool refines(worker *w, ref a, ref b) {
    return a == b || recall(w, RECALL_REFINES, a, b, ask_refines);
}

bool overlaps(worker *w, ref a, ref b) {
    return recall(w, RECALL_OVERLAPS, a, b, ask_overlaps);
}

ref meet(worker *w, ref a, ref b) {
    return recall(w, RECALL_MEET, a, b, ask_meet);
}

ref subtract(worker *w, ref a, ref b) {
    return recall(w, RECALL_SUBTRACT, a, b, ask_subtract);
}

ref join(worker *w, ref a, ref b) {
    if (a == b || b == PHLAT_NEVER)
        return a;
    return a == PHLAT_NEVER ? b : recall(w, RECALL_JOIN, a, b, ask_join);
}

ref widen(worker *w, ref type) {
    return recall(w, RECALL_WIDEN, type, 0, ask_widen);
}

value join_values(worker *w, value a, value b) {
    if (a.type == PHLAT_NEVER || b.type == PHLAT_NEVER)
        return a.type == PHLAT_NEVER ? b : a;
    ref either = a.type && b.type ? join(w, a.type, b.type) : 0;
    if (!either || node_of(w->s, either)->size > LARGEST_JOIN)
        return (value){0};
    uint32_t exact = a.type == b.type ? a.flags & b.flags & V_EXACT : 0;
    return value_of(w, either, ((a.flags | b.flags) & ~(uint32_t)V_EXACT) | exact);
}

cells whole_families(cells some) {
    static const cells FAMILIES[] = {CELLS_BOOL,   CELLS_INT,   CELLS_FLOAT,
                                     CELLS_STRING, CELLS_ARRAY, CELLS_RESOURCE};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (some & FAMILIES[i])
            some |= FAMILIES[i];
    return some;
}

ref members_touching(worker *w, ref type, cells wanted) {
    if (lies_within(w, type, wanted))
        return type;
    ref_span members = members_of(w->s, type);
    ref_list kept = {0};
    for (uint32_t i = 0; i < members.count; i++)
        if (may_of(w, members.at[i]) & wanted)
            ref_list_push(w->s, &kept, members.at[i]);
    return make_union(w->s, kept.at, kept.count);
}

/* What is left of `mixed` after a test is as unknown as `mixed` was. */
value value_of(const worker *w, ref type, uint32_t flags) {
    cells wide = CELL_OBJECT | CELL_RESOURCE_OPEN | CELL_WORD_MIXED | CELL_ARRAY_MAP |
                 CELL_INT_POSITIVE | CELL_FLOAT_OTHER;
    if (!type || (may_of(w, type) & wide) == wide)
        return (value){0};
    return (value){type == PHLAT_VOID ? PHLAT_NULL : type, flags};
}

part *copy_parts(phlat_session *s, const element *original, uint32_t extra) {
    part *parts = SCRATCH(s, part, original->head.count + extra);
    return memcpy(parts, original->parts, original->head.count * sizeof *parts);
}
