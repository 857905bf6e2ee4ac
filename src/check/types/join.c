#include "check/types/join.h"

#include "check/types/arrays.h"
#include "check/types/numbers.h"
#include "check/types/strings.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/lattice.h"

enum {
    MAX_ARRAYS_APART = 8,
    MAX_LITERALS = 256,
    MAX_SIZE = 6000,  /* In elements. */
    MAX_DEPTH = 24,   /* Of a type that is built on. */
    LOOP_DEPTH = 6,   /* Of a type that a loop makes deeper. */
    SMALL_ARRAY = 200 /* Up to this size, the lattice is asked whether one holds another. */
};

static const phlat_options JOINING = {.int_literal_collapse_threshold = MAX_LITERALS,
                                      .string_literal_collapse_threshold = MAX_LITERALS};

/* ---- Arrays ---- */

/* What an array has under a key that it does not list; `never` if nothing. */
static ref rest_under(worker *w, const element *array, ref key) {
    return overlaps(w, key, array->parts[PART_KEY].type) ? array->parts[PART_VALUE].type
                                                         : PHLAT_NEVER;
}

typedef ref combiner(worker *w, ref a, ref b);

static ref combine_arrays(worker *w, ref a, ref b, combiner *combine) {
    phlat_session *s = w->s;
    const element *first = element_of(s, a), *second = element_of(s, b);
    part *parts = SCRATCH(s, part, first->head.count + second->head.count);
    uint32_t count = PART_FIRST_ENTRY;
    for (uint32_t i = PART_KEY; i <= PART_VALUE; i++)
        parts[i] = (part){combine(w, first->parts[i].type, second->parts[i].type)};
    EACH_ENTRY(entry, first) {
        const part *other = find_entry(s, second, entry->key);
        ref type = combine(w, entry->type, other ? other->type : rest_under(w, second, entry->key));
        parts[count++] =
            (part){type, entry->key, other ? entry->flags | other->flags : PHLAT_PART_OPTIONAL};
    }
    EACH_ENTRY(entry, second)
    if (!find_entry(s, first, entry->key))
        parts[count++] = (part){combine(w, rest_under(w, first, entry->key), entry->type),
                                entry->key, PHLAT_PART_OPTIONAL};
    /* An optional entry that says what the rest says is not worth its place. */
    uint32_t kept = PART_FIRST_ENTRY;
    for (uint32_t i = PART_FIRST_ENTRY; i < count; i++)
        if (!parts[i].flags || parts[i].type != parts[PART_VALUE].type ||
            !refines(w, parts[i].key, parts[PART_KEY].type))
            parts[kept++] = parts[i];
    cells may = first->head.may | second->head.may;
    return make_array_of(w, !(may & CELL_ARRAY_MAP), !(may & CELL_ARRAY_EMPTY), parts, kept);
}

ref merge_arrays(worker *w, ref a, ref b) {
    return a == b ? a : combine_arrays(w, a, b, join);
}

/* Whether merging the two adds no value: they differ in one entry at most. */
static bool merge_exactly(const worker *w, const element *a, const element *b) {
    if (a->head.self == PHLAT_EMPTY_ARRAY || b->head.self == PHLAT_EMPTY_ARRAY) {
        const element *other = a->head.self == PHLAT_EMPTY_ARRAY ? b : a;
        return other->head.count == PART_FIRST_ENTRY ||
               (other->head.count == PART_FIRST_ENTRY + 1 && array_is_sealed(other));
    }
    if (kind_of(a->head.self) != kind_of(b->head.self) ||
        a->parts[PART_KEY].type != b->parts[PART_KEY].type ||
        a->parts[PART_VALUE].type != b->parts[PART_VALUE].type)
        return false;
    uint32_t differences = 0, shared = 0;
    EACH_ENTRY(entry, a) {
        const part *other = find_entry(w->s, b, entry->key);
        differences += !other || other->type != entry->type || other->flags != entry->flags;
        shared += other != NULL;
        if (differences > 1)
            return false;
    }
    return differences + (b->head.count - PART_FIRST_ENTRY - shared) <= 1;
}

static void add_array(worker *w, ref_list *arrays, ref added) {
    for (uint32_t i = 0; i < arrays->count; i++) {
        ref other = arrays->at[i];
        const element *a = element_of(w->s, other), *b = element_of(w->s, added);
        bool small = a->head.size + b->head.size <= SMALL_ARRAY;
        if (other == added || (small && refines(w, added, other)))
            return;
        bool absorbed = small && refines(w, other, added);
        if (absorbed || merge_exactly(w, a, b)) {
            added = absorbed ? added : merge_arrays(w, other, added);
            arrays->at[i] = arrays->at[--arrays->count];
            add_array(w, arrays, added);
            return;
        }
    }
    for (; arrays->count >= MAX_ARRAYS_APART;)
        while (arrays->count > 0)
            added = merge_arrays(w, arrays->at[--arrays->count], added);
    ref_list_push(w->s, arrays, added);
}

/* ---- The rest ---- */

/* Tests split a type, as T into `T&int` and `T&!int`. This puts it together again. */
static ref reunite(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    if (members.count == 1 || members.count > MAX_ARRAYS_APART * 2)
        return type;
    if (refines(w, PHLAT_MIXED, type))
        return PHLAT_MIXED;
    for (uint32_t i = 0; i < members.count; i++) {
        const element *is = element_of(w->s, members.at[i]);
        bool is_intersection = kind_of(members.at[i]) == PHLAT_KIND_INTERSECTED;
        for (uint32_t k = 0; is_intersection && k < is->head.count; k++) {
            ref whole = is->parts[k].type;
            if (kind_of(whole) != PHLAT_KIND_NEGATED && kind_of(whole) != PHLAT_KIND_MIXED &&
                refines(w, whole, type)) {
                ref_list kept = {0};
                for (uint32_t m = 0; m < members.count; m++)
                    if (!refines(w, members.at[m], whole))
                        ref_list_push(w->s, &kept, members.at[m]);
                ref_list_push(w->s, &kept, whole);
                return reunite(w, make_union(w->s, kept.at, kept.count));
            }
        }
    }
    return type;
}

/* The marks of late binding that every object among the members has. */
static uint32_t common_late_binding(const worker *w, ref_list members) {
    uint32_t common = PHLAT_OBJECT_STATIC | PHLAT_OBJECT_THIS;
    for (uint32_t i = 0; i < members.count; i++)
        if (kind_of(members.at[i]) == PHLAT_KIND_OBJECT)
            common &= element_of(w->s, members.at[i])->is.flags;
    return common;
}

/* The cases of a wide enum come to that enum, without the lattice counting them. */
static ref without_wide_cases(worker *w, ref type) {
    if (kind_of(type) != PHLAT_KIND_ENUM)
        return type;
    ref whole = make_enum(w->s, element_of(w->s, type)->is.name, 0);
    return width_of(w, whole) > WIDE_TYPE ? whole : type;
}

ref join_all(worker *w, const ref *types, uint32_t count) {
    phlat_session *s = w->s;
    arena_mark mark = arena_save(&s->scratch);
    ref_list all = {0}, arrays = {0}, others = {0};
    ref_list_grow(s, &all, count + 1);
    for (uint32_t i = 0; i < count; i++)
        ref_list_push_members(s, &all, types[i]);
    ref_list_sort(s, &all);
    for (uint32_t i = 0; i < all.count; i++)
        if (!is_array_kind(all.at[i]))
            ref_list_push(s, &others, all.count > 1 ? without_wide_cases(w, all.at[i]) : all.at[i]);
    if (others.count > WIDE_TYPE)
        for (uint32_t i = 0; i < others.count; i++)
            others.at[i] = lies_within(w, others.at[i], CELL_OBJECT) ? PHLAT_OBJECT : others.at[i];
    ref rest = with_late_binding(w, make_union(s, others.at, others.count),
                                 common_late_binding(w, others));
    if (kind_of(rest) == KIND_UNION)
        rest = lattice_canonical(s, rest, &JOINING, &(phlat_report){0});
    for (uint32_t i = 0; i < all.count; i++)
        if (is_array_kind(all.at[i]) && !refines(w, all.at[i], rest))
            add_array(w, &arrays, all.at[i]);
    ref_list_push(s, &arrays, rest);
    ref joined = make_union(s, arrays.at, arrays.count);
    if (!type_has(s, joined, IS_FLAT))
        joined = reunite(w, joined);
    arena_restore(&s->scratch, mark);
    return node_of(s, joined)->must == CELLS_ALL ? PHLAT_MIXED : limit_size(w, joined);
}

static ref join_two(worker *w, ref a, ref b) {
    /* A declared union keeps its spelling, however many members it has. */
    if (without_wide_cases(w, a) != a || without_wide_cases(w, b) != b)
        return join(w, without_wide_cases(w, a), without_wide_cases(w, b));
    bool plain = !type_has(w->s, a, HAS_ORIGIN) && !type_has(w->s, b, HAS_ORIGIN) &&
                 !may_be(w, a, may_of(w, b) & CELLS_NON_EMPTY_ARRAY);
    if (plain && refines(w, b, a))
        return a;
    return plain && refines(w, a, b) ? b : join_all(w, (ref[]){a, b}, 2);
}

/* A table of data joins many literals into a type that has them all, each just once. */
static bool absorbs_by_masks(const worker *w, ref a, ref b) {
    const node *wide = node_of(w->s, a), *narrow = node_of(w->s, b);
    return !(narrow->may & ~(wide->must & CELLS_ATOMIC)) &&
           !((wide->traits | narrow->traits) & HAS_ORIGIN);
}

ref join(worker *w, ref a, ref b) {
    if (a == b || b == PHLAT_NEVER || a == PHLAT_MIXED || absorbs_by_masks(w, a, b))
        return a;
    return a == PHLAT_NEVER || b == PHLAT_MIXED ? b : memoised(w, join_two, a, b);
}

/* ---- Limits ---- */

/* Arrays keep `depth` levels, without their shapes if `flatten`; below that nothing is known. */
static ref cut_at_depth(worker *w, ref type, uint32_t depth, bool flatten) {
    phlat_session *s = w->s;
    if (node_of(s, type)->depth <= depth + 1 && !flatten)
        return type;
    ref_span members = members_of(s, type);
    ref_list kept = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        if (is_array_kind(each) && depth > 0) {
            const element *is = element_of(s, flatten ? without_entries(w, each) : each);
            part *parts = copy_parts(s, is, 0);
            for (uint32_t k = PART_VALUE; k < is->head.count; k++)
                parts[k].type = cut_at_depth(w, parts[k].type, depth - 1, flatten);
            each = remake_element(s, is->head.self, parts, is->head.count);
        } else if (node_of(s, each)->depth > depth + 1) {
            each = kind_of(each) == PHLAT_KIND_OBJECT ? remake_element(s, each, NULL, 0)
                                                      : families_type(w, may_of(w, each));
        }
        ref_list_push(s, &kept, each);
    }
    return make_union(s, kept.at, kept.count);
}

ref limit_size(worker *w, ref type) {
    if (node_of(w->s, type)->depth > MAX_DEPTH)
        type = cut_at_depth(w, type, LOOP_DEPTH, false);
    if (node_of(w->s, type)->size > MAX_SIZE)
        type = cut_at_depth(w, type, 2, true);
    return node_of(w->s, type)->size > MAX_SIZE ? families_type(w, may_of(w, type)) : type;
}

/* ---- Growth in a loop ---- */

static ref extrapolate_ints(worker *w, ref before, ref grown) {
    int_range old = int_range_of(w, before), now = int_range_of(w, grown);
    if (now.lo < old.lo)
        now.lo = now.lo >= -COUNTING_LIMIT ? -COUNTING_LIMIT : INT64_MIN;
    if (now.hi > old.hi)
        now.hi = now.hi <= COUNTING_LIMIT ? COUNTING_LIMIT : INT64_MAX;
    return make_int_range(w->s, now.lo, now.hi);
}

static ref extrapolate_entry(worker *w, ref before, ref grown) {
    return extrapolate(w, before, join(w, before, grown));
}

/* Integer keys that come and go are those of appends, of which there is no end. */
static bool gains_positions(const worker *w, const element *before, const element *grown) {
    EACH_ENTRY(entry, grown)
    if (kind_of(entry->key) == PHLAT_KIND_INT && !find_entry(w->s, before, entry->key))
        return true;
    return false;
}

static ref extrapolate_arrays(worker *w, ref before, ref grown) {
    ref old = as_one_array(w, before), now = as_one_array(w, grown);
    if (gains_positions(w, element_of(w->s, old), element_of(w->s, now))) {
        old = without_entries(w, old);
        now = without_entries(w, now);
    }
    ref both = combine_arrays(w, old, now, extrapolate_entry);
    bool deepens = node_of(w->s, both)->depth > node_of(w->s, old)->depth;
    return deepens && node_of(w->s, old)->depth > LOOP_DEPTH ? cut_at_depth(w, both, 2, false)
                                                             : both;
}

static ref extrapolate_family(worker *w, ref before, ref grown, cells family) {
    switch (family) {
    case CELLS_INT:
        return extrapolate_ints(w, before, grown);
    case CELLS_FLOAT:
        return PHLAT_FLOAT;
    case CELLS_STRING:
        return type_has(w->s, grown, HAS_CLASS | HAS_ORIGIN) ? grown
                                                             : string_around(w, may_of(w, grown));
    default:
        return extrapolate_arrays(w, before, grown);
    }
}

static ref extrapolate_families(worker *w, ref before, ref grown) {
    static const cells GROWING[] = {CELLS_INT, CELLS_FLOAT, CELLS_STRING, CELLS_ARRAY};
    if (is_unknown(w, grown))
        return may_be(w, grown, CELL_NULL) ? PHLAT_MIXED : PHLAT_NON_NULL_MIXED;
    for (size_t i = 0; i < COUNT_OF(GROWING); i++) {
        ref old = keep_families(w, before, GROWING[i]), now = keep_families(w, grown, GROWING[i]);
        if (old != PHLAT_NEVER && old != now && !refines(w, now, old))
            grown = make_either(w->s, drop_families(w, grown, GROWING[i]),
                                extrapolate_family(w, old, now, GROWING[i]));
    }
    return grown;
}

ref extrapolate(worker *w, ref before, ref grown) {
    return before == grown || before == PHLAT_NEVER
               ? grown
               : memoised(w, extrapolate_families, before, grown);
}
