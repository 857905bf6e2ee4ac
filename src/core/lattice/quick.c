/* Shortcuts. Most queries are between flat unions of whole cells, literals, ranges and plain
 * classes, and are settled here from masks and one pass over the members, with nothing allocated.
 * Whatever these rules are not sure of is MAYBE, and goes to the solver; the tests check that both
 * agree. */
#include "core/lattice/family.h"
#include "simd/scan.h"

/* Members are sorted by kind, so those of one kind are a run. */
static inline ref_span members_of_kind(ref_span members, uint32_t kind) {
    uint32_t first = 0;
    while (first < members.count && kind_of(members.at[first]) < kind)
        first++;
    uint32_t end = first;
    while (end < members.count && kind_of(members.at[end]) == kind)
        end++;
    return (ref_span){members.at + first, end - first};
}

/* A flat union of this size or less is scanned for each member of the other side. */
enum { SCAN_MAX = 256 };

static inline bool is_scannable(const node *type) {
    return (type->traits & IS_FLAT) &&
           (kind_of(type->self) != KIND_UNION || type->count <= SCAN_MAX);
}

/* Whether its integers are all in ranges, unless it has every one of them. */
static inline bool has_plain_integers(const node *type, ref_span members) {
    return (type->traits & IS_PLAIN_IN_SCALARS) && kind_of(members.at[0]) != PHLAT_KIND_MIXED;
}

/* Whether a member is a placeholder or some `mixed`, which sort first and reach into every family.
 */
static inline bool has_wildcard(ref_span members) {
    return members.at[0] == PHLAT_PLACEHOLDER || kind_of(members.at[0]) == PHLAT_KIND_MIXED;
}

static inline bool is_plain_class(const element *atom) {
    return kind_of(atom->head.self) == PHLAT_KIND_OBJECT && !atom->head.count && !atom->is.flags;
}

/* ---- Has `a` a value outside `b`? ---- */

static verdict range_outside(const phlat_session *s, const element *range, ref_span members) {
    ref_span ranges = members_of_kind(members, PHLAT_KIND_INT);
    int64_t from = range->is.lo;
    for (uint32_t i = 0; i < ranges.count; i++) {
        const payload *cover = &element_of(s, ranges.at[i])->is;
        if (cover->lo > from)
            break;
        if (cover->hi >= range->is.hi)
            return NO;
        from = cover->hi >= from ? cover->hi + 1 : from;
    }
    return YES;
}

/* The arguments of one class, position by position. */
static verdict arguments_outside(solver *sv, const class_info *info, const element *a,
                                 const element *b) {
    if (!info || a->head.count != info->template_count || b->head.count != a->head.count ||
        b->is.flags)
        return MAYBE;
    verdict answer = NO;
    for (uint32_t i = 0; i < a->head.count && answer != YES; i++) {
        if (((a->parts[i].flow | b->parts[i].flow) & PHLAT_FLOW_TEMPLATE_DEFAULT) ||
            a->parts[i].flags || b->parts[i].flags)
            return MAYBE;
        variance direction = info->templates[i].variance;
        if (direction != VARIANCE_CONTRAVARIANT)
            answer = either(answer, solve_outside(sv, a->parts[i].type, b->parts[i].type));
        if (direction != VARIANCE_COVARIANT && answer != YES)
            answer = either(answer, solve_outside(sv, b->parts[i].type, a->parts[i].type));
    }
    return answer;
}

/* Whether its instances have just the ancestors that it lists, and need not be gone through case by
 * case or inheritor by inheritor. */
static inline bool is_undivided(const class_info *info, const element *a) {
    if (!info || (info->flags & CLASS_INCOMPLETE))
        return false;
    if (info->kinds == PHLAT_NAMES_ENUM)
        return a->is.member && class_case(info, a->is.member);
    return !(info->flags & CLASS_UNDER_SEALED) || ((info->flags & CLASS_FINAL) && !a->head.count);
}

/* Whether its arguments may leave a declared class without instances. */
static inline bool may_be_empty(const solver *sv, const class_info *info, const element *a) {
    for (uint32_t i = 0; i < a->head.count; i++)
        if (a->parts[i].flags || ((info->flags & CLASS_HAS_PROPERTIES) &&
                                  !(node_of(sv->s, a->parts[i].type)->some & sv->trusted)))
            return true;
    return false;
}

/* A class is within a union of classes only by being within one of them, unless it is divided or
 * has no instances. */
static verdict class_outside(solver *sv, const element *a, ref_span members) {
    phlat_session *s = sv->s;
    const class_info *info = world_class(s, a->is.folded);
    bool doubtful = !is_undivided(info, a) || may_be_empty(sv, info, a);
    verdict answer = doubtful || a->is.flags || !(sv->trusted & CELL_OBJECT) ? MAYBE : YES;
    for (uint32_t i = members.count; i-- > 0 && kind_of(members.at[i]) >= PHLAT_KIND_ITERABLE;) {
        const element *b = element_of(s, members.at[i]);
        if (!is_class_kind(members.at[i])) {
            answer = MAYBE;
        } else if (b->is.folded == a->is.folded || (info && class_ancestor(info, b->is.folded))) {
            if (!b->head.count && !b->is.flags && !b->is.member)
                return NO;
            if (b->is.member && a->is.member && a->is.member != b->is.member)
                continue;
            answer = both(answer, b->is.folded == a->is.folded && !b->is.member
                                      ? arguments_outside(sv, info, a, b)
                                      : MAYBE);
            if (answer == NO)
                return NO;
        }
    }
    return has_wildcard(members) ? MAYBE : answer;
}

/* Two arrays with the same known keys, entry by entry. A misfit is a value outside `b` if `a` has
 * values at all, and for the rest, if it has one key to spare. */
static verdict entries_outside(solver *sv, const element *a, const element *b) {
    bool list = kind_of(a->head.self) == PHLAT_KIND_LIST;
    if (a->head.count != b->head.count || (kind_of(b->head.self) == PHLAT_KIND_LIST && !list))
        return MAYBE;
    bool shaped = a->head.count > PART_FIRST_ENTRY;
    verdict most =
        (a->head.some & sv->trusted & CELLS_NON_EMPTY_ARRAY) && !(shaped && list) ? YES : MAYBE;
    verdict answer = a->head.must & ~b->head.must & CELL_ARRAY_EMPTY ? MAYBE : NO;
    for (uint32_t i = 0; i < a->head.count && answer != YES; i++) {
        const part *own = &a->parts[i];
        const part *other = &b->parts[i];
        if (own->key != other->key || (own->flags & ~other->flags))
            return MAYBE;
        if (own->type == other->type)
            continue;
        verdict misfit = solve_outside(sv, own->type, other->type);
        bool telling = i >= PART_FIRST_ENTRY || (i == PART_VALUE && !shaped);
        answer = either(answer, both(misfit, telling ? most : MAYBE));
    }
    return answer;
}

static verdict array_outside(solver *sv, const element *a, ref_span members) {
    verdict answer = MAYBE;
    uint32_t candidates = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        const element *b = element_of(sv->s, members.at[i]);
        if (!(b->head.may & a->head.may & CELLS_NON_EMPTY_ARRAY))
            continue;
        answer = is_array_kind(members.at[i]) ? entries_outside(sv, a, b) : MAYBE;
        if (answer == NO)
            return NO;
        candidates++;
    }
    return candidates == 1 ? answer : MAYBE;
}

/* A whole cell is more than any list of single values, or of classes. */
static verdict cells_outside(const element *a, const node *b, ref_span members) {
    cells missing = a->head.must & ~b->must;
    if ((missing & CELLS_ATOMIC & ~CELLS_INT) && (b->traits & IS_PLAIN_IN_SCALARS))
        return YES;
    if ((missing & CELL_OBJECT) && kind_of(members.at[members.count - 1]) <= PHLAT_KIND_ENUM &&
        !has_wildcard(members))
        return YES;
    return MAYBE;
}

static inline verdict member_outside(solver *sv, ref member, const node *b, ref_span members) {
    const element *a = element_of(sv->s, member);
    if (!(a->head.may & ~b->must) || scan_contains(members.at, members.count, member))
        return NO;
    if (a->head.some & ~b->may & sv->trusted)
        return YES;
    switch (kind_of(member)) {
    case PHLAT_KIND_INT:
        return !a->is.flags && has_plain_integers(b, members) ? range_outside(sv->s, a, members)
                                                              : MAYBE;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM:
        return class_outside(sv, a, members);
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        return array_outside(sv, a, members);
    case PHLAT_KIND_STRING:
    case PHLAT_KIND_FLOAT:
        if (a->is.flags & PHLAT_HAS_VALUE)
            return b->traits & IS_PLAIN_IN_SCALARS ? YES : MAYBE;
        return cells_outside(a, b, members);
    default:
        return cells_outside(a, b, members);
    }
}

bool union_lists(phlat_session *s, ref type, ref member) {
    ref_span members = members_of(s, type);
    if (type_find(s, members.at, members.count, member) < members.count)
        return true;
    const class_info *info =
        is_class_kind(member) ? world_class(s, element_of(s, member)->is.folded) : NULL;
    for (uint32_t i = 0; info && i < info->ancestor_count; i++)
        if (type_find(s, members.at, members.count, info->ancestors[i].info->type) < members.count)
            return true;
    return false;
}

verdict quick_outside(solver *sv, ref a, ref b) {
    settlement refines = lattice_refines_by_masks(sv->s, a, b);
    if (refines != UNSETTLED)
        return refines == SETTLED_TRUE ? NO : YES;
    const node *second = node_of(sv->s, b);
    if (!is_scannable(second))
        return kind_of(a) != KIND_UNION && union_lists(sv->s, b, a) ? NO : MAYBE;
    ref_span own = members_of(sv->s, a);
    ref_span others = members_of(sv->s, b);
    verdict answer = NO;
    sv->fuel -= own.count / 16;
    for (uint32_t i = 0; i < own.count && answer != YES; i++)
        answer = either(answer, member_outside(sv, own.at[i], second, others));
    return answer;
}

/* ---- Have `a` and `b` a value in common? ---- */

static verdict ranges_both(const phlat_session *s, const element *range, ref_span members) {
    ref_span ranges = members_of_kind(members, PHLAT_KIND_INT);
    for (uint32_t i = 0; i < ranges.count; i++) {
        const payload *other = &element_of(s, ranges.at[i])->is;
        if (other->lo <= range->is.hi && range->is.lo <= other->hi)
            return YES;
    }
    return NO;
}

static bool has_generic_ancestor(const class_info *info) {
    for (uint32_t i = 0; info && i < info->ancestor_count; i++)
        if (info->ancestors[i].arguments)
            return true;
    return false;
}

static verdict class_pair_both(solver *sv, const element *a, const class_info *own,
                               const element *b) {
    const class_info *other = world_class(sv->s, b->is.folded);
    unsigned own_flags = own ? own->flags : CLASS_INCOMPLETE;
    unsigned other_flags = other ? other->flags : CLASS_INCOMPLETE;
    bool related = a->is.folded == b->is.folded || (own && class_ancestor(own, b->is.folded)) ||
                   (other && class_ancestor(other, a->is.folded));
    if (!related &&
        ((own_flags & other_flags & CLASS_FINAL) || class_is_closed(own) || class_is_closed(other)))
        return NO;
    if (!related && own && other && own->firm_base && other->firm_base &&
        !class_ancestor(own->firm_base, other->firm_base->folded) &&
        !class_ancestor(other->firm_base, own->firm_base->folded))
        return NO;
    if (a->is.member && b->is.member && a->is.member != b->is.member)
        return NO;
    if (a->is.member && !b->head.count && !b->is.flags && is_undivided(own, a) &&
        class_ancestor(own, b->is.folded) && (sv->trusted & CELL_OBJECT))
        return YES;
    bool simple = is_plain_class(a) && is_plain_class(b) &&
                  !((own_flags | other_flags) & CLASS_UNDER_SEALED) &&
                  (related || !(((own_flags | other_flags) & CLASS_INCOMPLETE) ||
                                (own_flags & other_flags & CLASS_HAS_PROPERTIES))) &&
                  (sv->trusted & CELL_OBJECT) &&
                  !(has_generic_ancestor(own) && has_generic_ancestor(other));
    return simple ? YES : MAYBE;
}

static verdict class_both(solver *sv, const element *a, ref_span members) {
    const class_info *own = world_class(sv->s, a->is.folded);
    verdict answer = has_wildcard(members) ? MAYBE : NO;
    for (uint32_t i = members.count;
         i-- > 0 && kind_of(members.at[i]) >= PHLAT_KIND_ITERABLE && answer != YES;)
        answer = either(answer, is_class_kind(members.at[i])
                                    ? class_pair_both(sv, a, own, element_of(sv->s, members.at[i]))
                                    : MAYBE);
    return answer;
}

static inline verdict member_both(solver *sv, ref member, const node *b, ref_span members) {
    const element *a = element_of(sv->s, member);
    if (!(a->head.may & b->may))
        return NO;
    switch (kind_of(member)) {
    case PHLAT_KIND_INT:
        return !a->is.flags && has_plain_integers(b, members) ? ranges_both(sv->s, a, members)
                                                              : MAYBE;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM:
        return class_both(sv, a, members);
    case PHLAT_KIND_STRING:
    case PHLAT_KIND_FLOAT:
        if (!(a->is.flags & PHLAT_HAS_VALUE) || !(b->traits & IS_PLAIN_IN_SCALARS))
            return MAYBE;
        return scan_contains(members.at, members.count, member) ? YES : NO;
    default:
        return MAYBE;
    }
}

verdict quick_both(solver *sv, ref a, ref b) {
    settlement overlaps = lattice_overlaps_by_masks(sv->s, a, b);
    if (overlaps != UNSETTLED)
        return overlaps == SETTLED_TRUE ? YES : NO;
    const node *second = node_of(sv->s, b);
    if (!is_scannable(second))
        return MAYBE;
    ref_span own = members_of(sv->s, a);
    ref_span others = members_of(sv->s, b);
    verdict answer = NO;
    sv->fuel -= own.count / 16;
    for (uint32_t i = 0; i < own.count && answer != YES; i++)
        answer = either(answer, member_both(sv, own.at[i], second, others));
    return answer;
}
