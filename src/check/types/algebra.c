#include "check/types/algebra.h"

#include "check/types/array_refinement.h"
#include "core/generics/expand_type.h"
#include "core/generics/widen.h"
#include "core/lattice/lattice.h"

enum { MAX_BOUNDS_IN_A_ROW = 8 };

uint32_t width_of(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    uint32_t width = members.count;
    for (uint32_t i = 0; i < members.count && members.count < WIDE_TYPE; i++) {
        const payload *is = &element_of(w->s, members.at[i])->is;
        const class_info *info = kind_of(members.at[i]) == PHLAT_KIND_ENUM && !is->member
                                     ? world_class(w->s, is->folded)
                                     : NULL;
        width += info ? info->case_count : 0;
    }
    return width;
}

/* Whether a type names one value outright, or the enum of that case. This takes no time to speak
 * of, however wide the type. */
static bool lists_value(worker *w, ref type, ref single) {
    if (!is_single_value(w->s, single))
        return false;
    ref_span members = members_of(w->s, type);
    ref whole = kind_of(single) == PHLAT_KIND_ENUM
                    ? make_enum(w->s, element_of(w->s, single)->is.name, 0)
                    : single;
    return type_find(w->s, members.at, members.count, single) < members.count ||
           type_find(w->s, members.at, members.count, whole) < members.count;
}

static uint32_t ask_refines(worker *w, ref a, ref b) {
    settlement by_entries = array_refines(w, a, b);
    if (by_entries != UNSETTLED)
        return by_entries == SETTLED_TRUE;
    return lists_value(w, b, a) || lattice_refines(w->s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static uint32_t ask_overlaps(worker *w, ref a, ref b) {
    if (lists_value(w, a, b) || lists_value(w, b, a))
        return true;
    if (kind_of(a) == PHLAT_KIND_ENUM && is_single_value(w->s, a) && kind_of(b) == PHLAT_KIND_ENUM)
        return false;
    return lattice_overlaps(w->s, a, b, &LATTICE_EXACT, &(phlat_report){0});
}

static ref ask_meet(worker *w, ref a, ref b) {
    if (lists_value(w, a, b))
        return b;
    if (refines(w, a, b))
        return a;
    return lattice_meet(w->s, a, b, &LATTICE_DEFAULTS, &(phlat_report){0});
}

static ref ask_subtract(worker *w, ref a, ref b) {
    if (is_single_value(w->s, b) && !lies_within(w, b, CELLS_SINGLE) && width_of(w, a) > WIDE_TYPE)
        return a;
    return lattice_subtract(w->s, a, b, &LATTICE_DEFAULTS, &(phlat_report){0});
}

static ref ask_widen(worker *w, ref a, ref unused) {
    (void)unused;
    return widen_type(w->s, a);
}

bool refines(worker *w, ref a, ref b) {
    settlement quick = lattice_refines_by_masks(w->s, a, b);
    return quick == UNSETTLED ? memoised(w, ask_refines, a, b) : quick == SETTLED_TRUE;
}

bool overlaps(worker *w, ref a, ref b) {
    settlement quick = lattice_overlaps_by_masks(w->s, a, b);
    return quick == UNSETTLED ? memoised(w, ask_overlaps, a, b) : quick == SETTLED_TRUE;
}

ref meet(worker *w, ref a, ref b) {
    if (a == b || !(may_of(w, a) & ~node_of(w->s, b)->must))
        return a;
    if (a == PHLAT_MIXED)
        return b;
    ref_span members = members_of(w->s, a);
    if (kind_of(b) == PHLAT_KIND_ENUM &&
        type_find(w->s, members.at, members.count, b) < members.count)
        return b;
    return may_be(w, a, may_of(w, b)) ? memoised(w, ask_meet, a, b) : PHLAT_NEVER;
}

ref subtract(worker *w, ref a, ref b) {
    return may_be(w, a, may_of(w, b)) ? memoised(w, ask_subtract, a, b) : a;
}

ref widen(worker *w, ref type) {
    return memoised(w, ask_widen, type, 0);
}

static const struct {
    cells cells;
    ref type;
} FAMILIES[] = {
    {CELL_NULL, PHLAT_NULL},    {CELL_TRUE, PHLAT_TRUE},     {CELL_FALSE, PHLAT_FALSE},
    {CELLS_INT, PHLAT_INT},     {CELLS_FLOAT, PHLAT_FLOAT},  {CELLS_STRING, PHLAT_STRING},
    {CELLS_ARRAY, PHLAT_ARRAY}, {CELL_OBJECT, PHLAT_OBJECT}, {CELLS_RESOURCE, PHLAT_RESOURCE}};

cells whole_families(cells some) {
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (some & FAMILIES[i].cells)
            some |= FAMILIES[i].cells;
    return some & CELLS_BOOL ? some | CELLS_BOOL : some;
}

static ref unite_families(worker *w, cells some, ref unused) {
    (void)unused;
    ref found[COUNT_OF(FAMILIES)];
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (some & FAMILIES[i].cells)
            found[count++] = FAMILIES[i].type;
    if (count == COUNT_OF(FAMILIES))
        return PHLAT_MIXED;
    return lattice_canonical(w->s, make_union(w->s, found, count), &LATTICE_EXACT,
                             &(phlat_report){0});
}

ref families_type(worker *w, cells some) {
    return memoised(w, unite_families, some, 0);
}

ref keep_families(worker *w, ref type, cells wanted) {
    return lies_within(w, type, wanted) ? type : meet(w, type, families_type(w, wanted));
}

ref drop_families(worker *w, ref type, cells unwanted) {
    return may_be(w, type, unwanted) ? subtract(w, type, families_type(w, unwanted)) : type;
}

static ref open_members(worker *w, ref type, uint32_t depth);

static ref open_element(worker *w, ref type, uint32_t depth) {
    const element *is = element_of(w->s, type);
    if (kind_of(type) == PHLAT_KIND_TEMPLATE)
        return depth < MAX_BOUNDS_IN_A_ROW ? open_members(w, template_bound(w->s, is), depth + 1)
                                           : PHLAT_MIXED;
    if (kind_of(type) != PHLAT_KIND_INTERSECTED || !type_has(w->s, type, HAS_TEMPLATE))
        return type;
    ref all = PHLAT_MIXED;
    for (uint32_t i = 0; i < is->head.count; i++)
        all = meet(w, all, open_members(w, is->parts[i].type, depth));
    return all;
}

static ref open_members(worker *w, ref type, uint32_t depth) {
    ref_span members = members_of(w->s, unfold_aliases(w->s, type));
    ref *opened = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        if ((opened[i] = open_element(w, members.at[i], depth)) == PHLAT_MIXED)
            return PHLAT_MIXED;
    return make_union(w->s, opened, members.count);
}

static ref open_type(worker *w, ref type, ref unused) {
    (void)unused;
    return open_members(w, type, 0);
}

ref upper_bound(worker *w, ref type) {
    return type_has(w->s, type, HAS_TEMPLATE | HAS_RECURSION) ? memoised(w, open_type, type, 0)
                                                              : type;
}

cells bound_cells(worker *w, ref type) {
    return may_of(w, upper_bound(w, type));
}

bool is_unknown(worker *w, ref type) {
    if (type == PHLAT_MIXED)
        return true;
    /* Nobody writes a union with resources that has this many other families too. */
    cells may = bound_cells(w, type);
    int families = !!(may & CELL_OBJECT) + !!(may & CELLS_ARRAY) + !!(may & CELLS_STRING) +
                   !!(may & CELLS_INT) + !!(may & CELLS_FLOAT) + !!(may & CELLS_BOOL);
    if (families == 6 && (node_of(w->s, type)->must & CELL_OBJECT))
        return true;
    if (families < 1 || !(may & CELLS_RESOURCE))
        return type == PHLAT_FALSY_MIXED;
    ref_span members = members_of(w->s, upper_bound(w, type));
    for (uint32_t i = 0; i < members.count; i++)
        if (may_be(w, members.at[i], CELLS_RESOURCE) &&
            kind_of(members.at[i]) != PHLAT_KIND_RESOURCE)
            return true;
    return families >= 5;
}

bool is_literal(const phlat_session *s, ref type) {
    return type == PHLAT_NULL || type == PHLAT_TRUE || type == PHLAT_FALSE ||
           is_int_literal(s, type) || is_string_literal(s, type) || is_float_literal(s, type);
}

bool is_single_value(const phlat_session *s, ref type) {
    return is_literal(s, type) || type == PHLAT_EMPTY_ARRAY || literal_string(s, type) ||
           (kind_of(type) == PHLAT_KIND_ENUM && element_of(s, type)->is.member);
}

ref literal_string(const phlat_session *s, ref type) {
    if (kind_of(type) == PHLAT_KIND_CLASS_STRING)
        return element_of(s, type)->is.name;
    return is_string_literal(s, type) ? type : 0;
}

ref with_late_binding(worker *w, ref type, uint32_t kept) {
    if (!type_has(w->s, type, HAS_ORIGIN))
        return type;
    ref_span members = members_of(w->s, type);
    ref *plain = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        plain[i] = members.at[i];
        if (!is_late_bound(w->s, plain[i]))
            continue;
        const element *is = element_of(w->s, plain[i]);
        payload marks = {.flags = is->is.flags & kept, .name = is->is.name};
        plain[i] = make_element(w->s, PHLAT_KIND_OBJECT, marks, is->parts, is->head.count);
    }
    return make_union(w->s, plain, members.count);
}

part *copy_parts(phlat_session *s, const element *original, uint32_t extra) {
    part *parts = SCRATCH(s, part, original->head.count + extra);
    return memcpy(parts, original->parts, original->head.count * sizeof *parts);
}

ref make_class_string(phlat_session *s, ref instances) {
    bool bounded = instances && instances != PHLAT_OBJECT;
    return make_element(s, PHLAT_KIND_CLASS_STRING, (payload){.flags = PHLAT_NAMES_ANY},
                        &(part){instances}, bounded);
}
