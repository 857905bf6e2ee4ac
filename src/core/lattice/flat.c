/* A shortcut for unions of flat types, which most are. Their members come sorted, so one pass can
 * drop the literals that whole cells hold and merge the ranges, with no set made and no element
 * looked up again. It gives up on anything unusual, and the tests check it against the long way. */
#include "core/lattice/simplify.h"

enum { MOST_MEMBERS = 96, MOST_NAMES = 24 };

typedef struct {
    ref_list pure, others;
    cells filled;   /* By members that are whole cells, other than parts of `int`. */
    uint32_t names; /* How many of those there are. */
    ref name;       /* The last of them. */
} sorting;

/* Adds a range to those before it, whose lower bounds are no greater. Returns false if they come to
 * all integers, which may complete a wider name. */
static bool add_range(phlat_session *s, ref_list *pure, const element *range) {
    ref *last = pure->count > 0 ? &pure->at[pure->count - 1] : NULL;
    const payload *before = last ? &element_of(s, *last)->is : NULL;
    if (!before || (range->is.lo > before->hi && range->is.lo - 1 > before->hi))
        pure->at[pure->count++] = range->head.self;
    else if (range->is.hi > before->hi)
        *last = range->is.lo == before->lo ? range->head.self
                                           : make_int_range(s, before->lo, range->is.hi);
    return pure->at[pure->count - 1] != PHLAT_INT;
}

static inline bool sort_member(sorting *all, const element *member, cells whole) {
    ref type = member->head.self;
    uint32_t kind = kind_of(type);
    if (member->head.may == member->head.must && (kind != PHLAT_KIND_INT || type == PHLAT_INT)) {
        all->filled |= member->head.must;
        all->name = type;
        all->names++;
        return kind != PHLAT_KIND_MIXED && member->head.may;
    }
    if (!(member->head.traits & IS_PURE))
        all->others.at[all->others.count++] = type;
    else if (member->head.may & ~whole)
        all->pure.at[all->pure.count++] = type;
    return kind != PHLAT_KIND_RESOURCE;
}

/* Keeps the others that have values beyond the whole cells, and returns how many are arrays. */
static uint32_t sift_others(solver *sv, sorting *all) {
    uint32_t kept = 0;
    uint32_t arrays = 0;
    for (uint32_t i = 0; i < all->others.count; i++) {
        ref member = all->others.at[i];
        if ((node_of(sv->s, member)->may & ~all->filled) && has_values(sv, member)) {
            all->others.at[kept++] = member;
            arrays += is_array_kind(member);
        }
    }
    all->others.count = kept;
    return arrays;
}

static bool sort_members(solver *sv, sorting *all, const ref *members, uint32_t count,
                         cells whole) {
    for (uint32_t i = 0; i < count; i++) {
        const element *member = element_of(sv->s, members[i]);
        bool range = kind_of(members[i]) == PHLAT_KIND_INT && members[i] != PHLAT_INT &&
                     (whole & CELLS_INT) != CELLS_INT;
        if (!(range ? add_range(sv->s, &all->pure, member) : sort_member(all, member, whole)))
            return false;
    }
    return true;
}

ref join_flat(solver *sv, ref a, ref b, const phlat_options *options) {
    phlat_session *s = sv->s;
    const node *first = node_of(s, a);
    const node *second = node_of(s, b);
    ref_span own = members_of(s, a);
    ref_span other = b == PHLAT_NEVER ? (ref_span){0} : members_of(s, b);
    uint32_t count = own.count + other.count;
    bool may_collapse = !options->exact && (count > options->int_literal_collapse_threshold ||
                                            count > options->string_literal_collapse_threshold);
    if (!(first->traits & second->traits & IS_FLAT) ||
        ((first->traits | second->traits) & (HAS_ORIGIN | HAS_RECURSION)) || count > MOST_MEMBERS ||
        may_collapse || sv->thorough)
        return 0;
    if (count == 1 && (first->some & sv->trusted))
        return a;

    ref members[MOST_MEMBERS];
    ref pure[MOST_MEMBERS + MOST_NAMES];
    ref others[MOST_MEMBERS];
    sorting all = {{pure, 0, MOST_MEMBERS + MOST_NAMES}, {others, 0, MOST_MEMBERS}};
    cells whole = first->must | second->must;
    if (!sort_members(sv, &all, members, type_merge(s, own, other, members), whole) ||
        (sift_others(sv, &all) > 1 && !options->exact) ||
        (whole & ~all.filled & CELLS_INT) == CELLS_INT ||
        (all.name == PHLAT_VOID && all.names == 1))
        return 0;
    if (all.names == 1)
        ref_list_push(s, &all.pure, all.name);
    else if (all.names > 1)
        set_spell(s, set_of_cells(all.filled), spellings_in(s, a) | spellings_in(s, b), &all.pure);
    return unite_members(sv, &all.pure, &all.others, all.filled);
}
