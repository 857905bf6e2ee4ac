/* Wide types: unions of thousands of classes or cases, and intersections of their negations. One
 * class has to do with only a few of their members, which an index finds. Operations that go member
 * by member thus take time in step with the size of their operands, and get fuel to match. */
#ifndef PHLAT_CORE_LATTICE_WIDE_H
#define PHLAT_CORE_LATTICE_WIDE_H

#include "core/lattice/solver.h"

static inline bool is_many(const solver *sv, uint32_t count) {
    return count >= sv->wide_from;
}

static inline bool is_wide(const solver *sv, ref type) {
    const node *head = node_of(sv->s, type);
    return is_many(sv, head->size) && (head->traits & HAS_CLASS) && is_combination(type);
}

/* Adds fuel for a pass over `count` members of `type`, once for each type. */
void allow_for_width(solver *sv, ref type, uint32_t count);

/* The class, enum or case that all of a member is within, or 0. */
ref anchor_of(phlat_session *s, ref member);

ref wide_focus(solver *sv, ref type, ref member, bool holders_only);

/* A type that has just the same values of `member` as `type` has, and is no larger. */
static inline ref focus_on(solver *sv, ref type, ref member) {
    return is_wide(sv, type) ? wide_focus(sv, type, member, false) : type;
}

/* A part of `type` that holds `member` if `type` does. It may lack values that the two share. */
static inline ref focus_on_holders(solver *sv, ref type, ref member) {
    return is_wide(sv, type) ? wide_focus(sv, type, member, true) : type;
}

/* The members of a union, each with an anchor, that could by themselves hold `member`, which has
 * one too. */
ref_list wide_holders(solver *sv, ref type, ref member);

/* Decides a goal of two demands member by member. Returns false if that gains nothing. */
bool solve_wide(solver *sv, const demand *goal, verdict *answer);

#endif
