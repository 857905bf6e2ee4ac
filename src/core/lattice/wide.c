#include "core/lattice/wide.h"

#include "core/lattice/chains.h"
#include "core/lattice/objects.h"

enum { FUEL_PER_MEMBER = 64, MOST_FUEL_FOR_WIDTH = 1 << 25 };

/* After a MAYBE the search goes on for a YES, but not through every member. */
enum { MOST_DOUBTS = 8 };

/* The members of one union that may hold objects. Each is filed under its anchor. */
typedef struct {
    chains by_name, by_case, by_ancestor;
    /* Those that may share values with a class that is neither their ancestor nor their descendant.
     */
    ref_list open, baseless, final_but_incomplete;
    chains open_by_base, open_by_base_ancestor;
    ref_list unanchored;
} class_index;

struct wide_types {
    ref_map allowed; /* The types that have had their fuel. */
    int64_t fuel_added;
    ref_map regrouped; /* From an intersection to the same with one negation, of a union. */
    ref_map places;    /* From a union to its place in `indexes`, from 1. */
    class_index **indexes;
    uint32_t capacity;
};

static wide_types *wide_of(solver *sv) {
    if (!sv->wide)
        sv->wide = memset(SCRATCH(sv->s, wide_types, 1), 0, sizeof *sv->wide);
    return sv->wide;
}

void allow_for_width(solver *sv, ref type, uint32_t count) {
    if (count < WIDE_FROM || sv->exhausted)
        return;
    wide_types *wide = wide_of(sv);
    if (wide->fuel_added >= MOST_FUEL_FOR_WIDTH || ref_map_get(&wide->allowed, type))
        return;
    ref_map_put(sv->s, &wide->allowed, type, type);
    wide->fuel_added += (int64_t)count * FUEL_PER_MEMBER;
    sv->fuel += (int64_t)count * FUEL_PER_MEMBER;
}

static const class_info *info_of(phlat_session *s, ref anchor) {
    return world_class(s, element_of(s, anchor)->is.folded);
}

/* The fewer classes an anchor can share values with, the better. */
static int merit_of(phlat_session *s, ref anchor) {
    const class_info *info = info_of(s, anchor);
    return !info ? 0 : info->flags & CLASS_FINAL ? 3 : info->firm_base ? 2 : 1;
}

ref anchor_of(phlat_session *s, ref member) {
    if (kind_of(member) != PHLAT_KIND_INTERSECTED)
        return is_class_kind(member) ? member : 0;
    ref best = 0;
    for (uint32_t i = 0; i < node_of(s, member)->count; i++) {
        ref conjunct = child_of(s, member, i);
        if (kind_of(conjunct) >= PHLAT_KIND_NEGATED)
            break;
        if (is_class_kind(conjunct) && (!best || merit_of(s, conjunct) > merit_of(s, best)))
            best = conjunct;
    }
    return best;
}

/* ---- The index ---- */

static void file_under_ancestors(phlat_session *s, chains *map, const class_info *info,
                                 ref member) {
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        chains_add(s, map, info->ancestor_names[i], member);
}

/* Of `A&I`, `B&I` and `C&I`, only one is filed under I, or a look-up of I would find them all. */
static ref rarest_anchor(phlat_session *s, const class_index *index, ref member) {
    ref anchor = anchor_of(s, member);
    for (uint32_t i = 0; anchor && anchor != member && i < node_of(s, member)->count &&
                         ref_map_get(&index->by_name.first, element_of(s, anchor)->is.folded);
         i++) {
        ref conjunct = child_of(s, member, i);
        if (is_class_kind(conjunct) && conjunct != anchor &&
            merit_of(s, conjunct) == merit_of(s, anchor))
            anchor = conjunct;
    }
    return anchor;
}

static void file_member(phlat_session *s, class_index *index, ref member, ref anchor) {
    const payload *is = &element_of(s, anchor)->is;
    const class_info *info = info_of(s, anchor);
    chains_add(s, is->member ? &index->by_case : &index->by_name,
               is->member ? is->member : is->folded, member);
    if (info)
        file_under_ancestors(s, &index->by_ancestor, info, member);
    if (info && (info->flags & CLASS_FINAL)) {
        if (class_is_incomplete(info))
            ref_list_push(s, &index->final_but_incomplete, member);
        return;
    }
    ref_list_push(s, &index->open, member);
    if (info && info->firm_base) {
        chains_add(s, &index->open_by_base, info->firm_base->folded, member);
        file_under_ancestors(s, &index->open_by_base_ancestor, info->firm_base, member);
    } else {
        ref_list_push(s, &index->baseless, member);
    }
}

static class_index *index_anew(solver *sv, ref type) {
    phlat_session *s = sv->s;
    class_index *index = memset(SCRATCH(s, class_index, 1), 0, sizeof *index);
    ref_span members = members_of(s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        ref anchor = rarest_anchor(s, index, members.at[i]);
        if (anchor)
            file_member(s, index, members.at[i], anchor);
        else if (node_of(s, members.at[i])->may & CELL_OBJECT)
            ref_list_push(s, &index->unanchored, members.at[i]);
    }
    allow_for_width(sv, type, index->by_name.items.count + index->by_case.items.count);
    (void)spend(sv, members.count / 4 + index->by_ancestor.items.count / 16);
    return index;
}

static const class_index *index_of(solver *sv, ref type) {
    wide_types *wide = wide_of(sv);
    uint32_t count = wide->places.count;
    if (!ref_map_get(&wide->places, type)) {
        if (count == wide->capacity) {
            wide->capacity = 2 * count + 4;
            class_index **grown = SCRATCH(sv->s, class_index *, wide->capacity);
            for (uint32_t i = 0; i < count; i++)
                grown[i] = wide->indexes[i];
            wide->indexes = grown;
        }
        wide->indexes[count] = index_anew(sv, type);
        ref_map_put(sv->s, &wide->places, type, count + 1);
    }
    return wide->indexes[ref_map_get(&wide->places, type) - 1];
}

/* ---- Looking up ---- */

static void push_all(phlat_session *s, const ref_list *from, ref_list *to) {
    ref_list_reserve(s, to, from->count);
    for (uint32_t i = 0; i < from->count; i++)
        to->at[to->count++] = from->at[i];
}

static void get_by_ancestors(phlat_session *s, const chains *map, const class_info *info,
                             ref_list *out) {
    for (uint32_t i = 0; i < info->ancestor_count; i++)
        chains_get(s, map, info->ancestor_names[i], out);
}

/* The members that may share a value with the anchor, though they name none of its ancestors. */
static void get_others(phlat_session *s, const class_index *index, ref anchor, ref_list *out) {
    const payload *is = &element_of(s, anchor)->is;
    const class_info *info = info_of(s, anchor);
    if (!is->member)
        chains_get(s, &index->by_ancestor, is->folded, out);
    if (class_is_closed(info))
        return;
    if (!info || !(info->flags & CLASS_FINAL))
        push_all(s, &index->final_but_incomplete, out);
    if (!info || !info->firm_base) {
        push_all(s, &index->open, out);
        return;
    }
    push_all(s, &index->baseless, out);
    get_by_ancestors(s, &index->open_by_base, info->firm_base, out);
    chains_get(s, &index->open_by_base_ancestor, info->firm_base->folded, out);
}

/* The members that name the anchor's case, or one of its ancestors. */
static void get_ancestors(phlat_session *s, const class_index *index, ref anchor, ref_list *out) {
    const payload *is = &element_of(s, anchor)->is;
    const class_info *info = info_of(s, anchor);
    if (is->member)
        chains_get(s, &index->by_case, is->member, out);
    if (info)
        get_by_ancestors(s, &index->by_name, info, out);
    else
        chains_get(s, &index->by_name, is->folded, out);
}

/* Whether a class is within others only by descent, and not inheritor by inheritor or case by case.
 */
static bool is_undivided(phlat_session *s, ref atom) {
    if (!is_class_kind(atom))
        return false;
    class_use use = class_use_of(s, atom);
    return (use.case_name || kind_of(atom) == PHLAT_KIND_OBJECT) &&
           !undecided_seal(&use, use.info, NULL);
}

ref_list wide_holders(solver *sv, ref type, ref member) {
    phlat_session *s = sv->s;
    const class_index *index = index_of(sv, type);
    ref_list found = {0};
    bool undivided = true;
    uint32_t count = is_class_kind(member) ? 1 : node_of(s, member)->count;
    for (uint32_t i = 0; i < count; i++) {
        ref conjunct = is_class_kind(member) ? member : child_of(s, member, i);
        if (is_class_kind(conjunct))
            get_ancestors(s, index, conjunct, &found);
        undivided &= is_undivided(s, conjunct) || (kind_of(conjunct) == PHLAT_KIND_NEGATED &&
                                                   is_class_kind(make_not(s, conjunct)));
    }
    if (!undivided)
        get_others(s, index, anchor_of(s, member), &found);
    (void)spend(sv, found.count / 8);
    return found;
}

static ref focus_union(solver *sv, ref type, ref member, bool holders_only) {
    phlat_session *s = sv->s;
    const class_index *index = index_of(sv, type);
    ref anchor = anchor_of(s, member);
    ref_list found = {0};
    get_ancestors(s, index, anchor, &found);
    if (!holders_only || index->unanchored.count > 0 || !type_has(s, type, IS_FLAT) ||
        !is_undivided(s, member))
        get_others(s, index, anchor, &found);
    push_all(s, &index->unanchored, &found);
    (void)spend(sv, found.count / 8);
    for (uint32_t i = 0; i < found.count; i++)
        found.at[i] = focus_on(sv, found.at[i], member);
    return make_union(s, found.at, found.count);
}

/* `A&!B&!C` as `A&!(B|C)`, so that the negations get an index. */
static ref regroup(solver *sv, ref type) {
    phlat_session *s = sv->s;
    wide_types *wide = wide_of(sv);
    ref result = ref_map_get(&wide->regrouped, type);
    if (result)
        return result;
    ref_list kept = {0}, negated = {0};
    for (uint32_t i = 0; i < node_of(s, type)->count; i++) {
        ref conjunct = child_of(s, type, i);
        if (kind_of(conjunct) == PHLAT_KIND_NEGATED)
            ref_list_push(s, &negated, make_not(s, conjunct));
        else
            ref_list_push(s, &kept, conjunct);
    }
    ref_list_push(s, &kept, make_not(s, make_union(s, negated.at, negated.count)));
    result = make_intersection(s, kept.at, kept.count);
    ref_map_put(s, &wide->regrouped, type, result);
    return result;
}

ref wide_focus(solver *sv, ref type, ref member, bool holders_only) {
    phlat_session *s = sv->s;
    if (!anchor_of(s, member) || sv->exhausted || type_has(s, type, HAS_PLACEHOLDER))
        return type;
    if (kind_of(type) == KIND_UNION)
        return focus_union(sv, type, member, holders_only);
    ref whole = kind_of(type) == PHLAT_KIND_INTERSECTED ? regroup(sv, type) : type;
    if (!is_combination(whole))
        return whole;
    uint32_t count = node_of(s, whole)->count;
    ref *children = SCRATCH(s, ref, count);
    (void)spend(sv, count / 8);
    for (uint32_t i = 0; i < count; i++)
        children[i] = focus_on(sv, child_of(s, whole, i), member);
    return remake_combination(s, whole, children);
}

/* ---- Deciding ---- */

/* Whether to go through the members of `own` and look each up in `other`, and not the reverse. */
static bool is_better_split(const solver *sv, const demand *own, const demand *other) {
    if (own->negated || other->negated)
        return other->negated;
    if (!is_wide(sv, own->type) || !is_wide(sv, other->type))
        return is_wide(sv, other->type);
    return members_of(sv->s, own->type).count > members_of(sv->s, other->type).count;
}

static verdict solve_plainly(solver *sv, ref type, const demand *other) {
    return solve_in(sv, inside(sv, type, push_demand(sv, *other, NULL)), (domain){CELLS_ALL});
}

bool solve_wide(solver *sv, const demand *goal, verdict *answer) {
    phlat_session *s = sv->s;
    bool second_first = is_better_split(sv, goal->next, goal);
    const demand *own = second_first ? goal->next : goal;
    const demand *other = second_first ? goal : goal->next;
    if (own->negated || !is_wide(sv, other->type) || !descend(sv))
        return false;
    ref_span members = members_of(s, own->type);
    allow_for_width(sv, own->type, members.count);
    ref_list rest = {0};
    *answer = NO;
    uint32_t doubts = 0;
    for (uint32_t i = 0; i < members.count && *answer != YES && doubts < MOST_DOUBTS; i++) {
        ref member = members.at[i];
        if (!anchor_of(s, member)) {
            ref_list_push(s, &rest, member);
            continue;
        }
        ref near = wide_focus(sv, other->type, member, other->negated);
        verdict found = node_of(s, near)->size >= node_of(s, other->type)->size
                            ? solve_plainly(sv, member, other)
                        : other->negated ? solve_outside(sv, member, near)
                                         : solve_both(sv, member, near);
        /* An incomplete class may be within a member that it does not list. */
        bool unsure = other->negated && class_is_incomplete(info_of(s, anchor_of(s, member)));
        found = unsure ? both(found, MAYBE) : found;
        doubts += found == MAYBE;
        *answer = either(*answer, found);
    }
    if (*answer != YES && rest.count > 0)
        *answer =
            either(*answer, solve_plainly(sv, make_sorted_union(s, rest.at, rest.count), other));
    ascend(sv);
    return true;
}
