/* Unions: members are gathered, those that complete one another are fused, and those that another
 * holds are dropped. */
#include "core/lattice/folding.h"
#include "core/lattice/simplify.h"
#include "core/lattice/wide.h"
#include "core/types/ref_map.h"
#include "simd/scan.h"

static void add_pure_members(solver *sv, union_parts *parts, ref type) {
    parts->values = set_or(sv->s, parts->values, set_of_type(sv->s, type, IS_PURE));
    parts->spellings |= spellings_in(sv->s, type);
}

void parts_add(solver *sv, union_parts *parts, ref type) {
    ref_span members = members_of(sv->s, type);
    uint32_t before = parts->others.count;
    for (uint32_t i = 0; i < members.count; i++)
        if (!type_has(sv->s, members.at[i], IS_PURE))
            ref_list_push(sv->s, &parts->others, members.at[i]);
    if (parts->others.count - before < members.count)
        add_pure_members(sv, parts, type);
}

/* Unfolded, `A&B` would grow by a level each time that it is tidied. */
static void add_recursive_wrapper(solver *sv, union_parts *parts, const node *member) {
    union_parts opened = {.spellings = parts->spellings};
    collect(sv, inside(sv, member->self, NULL), &opened);
    ref result = sv->exhausted ? member->self
                               : fold_aliases(sv, unite(sv, &opened), member->self, member->self);
    bool longer =
        type_has(sv->s, result, HAS_RECURSION) && node_of(sv->s, result)->size > member->size;
    parts_add(sv, parts, longer || sv->exhausted ? member->self : result);
}

/* A wrapper is taken apart, and an atom or an alias only checked for values. */
static void add_tidied_member(solver *sv, union_parts *parts, const node *member) {
    if (!is_combination(member->self)) {
        if (has_values(sv, member->self))
            ref_list_push(sv->s, &parts->others, member->self);
        return;
    }
    if (has_alias_on_top(sv->s, member->self)) {
        add_recursive_wrapper(sv, parts, member);
        return;
    }
    if (is_wide(sv, member->self))
        allow_for_width(sv, member->self, member->size);
    union_parts before = *parts;
    collect(sv, inside(sv, member->self, NULL), parts);
    if (sv->exhausted) {
        *parts = before;
        ref_list_push(sv->s, &parts->others, member->self);
    }
}

void parts_add_tidied(solver *sv, union_parts *parts, ref type) {
    ref_span members = members_of(sv->s, type);
    bool has_pure = false;
    if (is_wide(sv, type))
        allow_for_width(sv, type, node_of(sv->s, type)->count);
    for (uint32_t i = 0; i < members.count; i++) {
        const node *member = node_of(sv->s, members.at[i]);
        if (member->traits & IS_PURE)
            has_pure = true;
        else
            add_tidied_member(sv, parts, member);
    }
    if (has_pure)
        add_pure_members(sv, parts, type);
}

/* ---- Fusing ---- */

/* Beside `array{}`, `non-empty-list<V>` is `list<V>`. */
static void fuse_empty_array(phlat_session *s, ref_list *others) {
    for (uint32_t i = 0; i < others->count; i++) {
        const element *array = element_of(s, others->at[i]);
        if (is_array_kind(others->at[i]) && array->is.flags)
            others->at[i] = make_element(s, (phlat_kind)kind_of(others->at[i]), (payload){0},
                                         array->parts, array->head.count);
    }
    ref_list_sort(s, others);
}

/* All the cases of an enum are the enum, which is added here and then absorbs them. */
static void fuse_cases(phlat_session *s, ref_list *others) {
    uint32_t count = others->count;
    ref_list enums = {0};
    for (uint32_t i = 0; i < count; i++)
        if (kind_of(others->at[i]) == PHLAT_KIND_ENUM && element_of(s, others->at[i])->is.member)
            ref_list_push(s, &enums, element_of(s, others->at[i])->is.folded);
    ref_list_sort(s, &enums);
    for (uint32_t i = 0; i < enums.count; i++) {
        const class_info *info = world_class(s, enums.at[i]);
        bool whole = info && (info->flags & CLASS_CASES_KNOWN) && info->case_count > 1 &&
                     info->case_count <= count;
        for (uint32_t j = 0; whole && j < info->case_count; j++)
            whole = type_find(s, others->at, count, make_enum(s, info->name, info->cases[j].name)) <
                    count;
        if (whole)
            ref_list_push(s, others, info->type);
    }
    if (others->count > count)
        ref_list_sort(s, others);
}

/* The names of all four kinds, with one bound, are `class-like-string`. */
static void fuse_class_strings(phlat_session *s, ref_list *others) {
    uint32_t count = others->count;
    for (uint32_t i = 0; i < count; i++) {
        const element *names = element_of(s, others->at[i]);
        if (kind_of(others->at[i]) != PHLAT_KIND_CLASS_STRING ||
            names->is.flags != PHLAT_NAMES_CLASS)
            continue;
        bool whole = true;
        for (uint32_t kind = PHLAT_NAMES_INTERFACE; whole && kind < PHLAT_NAMES_ANY; kind *= 2) {
            ref other = make_element(s, PHLAT_KIND_CLASS_STRING, (payload){kind}, names->parts,
                                     names->head.count);
            whole = type_find(s, others->at, count, other) < count;
        }
        if (whole)
            ref_list_push(s, others,
                          make_element(s, PHLAT_KIND_CLASS_STRING, (payload){PHLAT_NAMES_ANY},
                                       names->parts, names->head.count));
    }
    if (others->count > count)
        ref_list_sort(s, others);
}

/* ---- Absorbing. A member that is dropped becomes 0. ---- */

/* The names of the plain classes among some members, behind a filter that rules most others out. */
typedef struct {
    ref_list all;
    uint64_t filter[8];
} name_set;

static inline bool may_have_name(const name_set *names, ref folded) {
    uint32_t bit = name_hash(folded) >> 23;
    return names->filter[bit / 64] >> bit % 64 & 1;
}

static inline bool has_name(const phlat_session *s, const name_set *names, ref folded) {
    return may_have_name(names, folded) &&
           type_find(s, names->all.at, names->all.count, folded) < names->all.count;
}

/* Returns false for a class that is there already, in another spelling. */
static inline bool add_name(const phlat_session *s, name_set *names, ref folded) {
    if (names->all.count <= TYPE_FIND_SCANS && has_name(s, names, folded))
        return false;
    uint32_t bit = name_hash(folded) >> 23;
    names->filter[bit / 64] |= UINT64_C(1) << bit % 64;
    names->all.at[names->all.count++] = folded;
    return true;
}

/* A plain class is within another only by descent, and so is a case. Those are dropped here by
 * looking up their ancestors, not by comparing every pair. Returns the indexes of the rest. */
static ref_list absorb_classes(phlat_session *s, ref_list *members) {
    const class_info **infos = SCRATCH(s, const class_info *, members->count);
    ref_list rest = {SCRATCH(s, ref, members->count)};
    name_set names = {{SCRATCH(s, ref, members->count)}};
    for (uint32_t i = 0; i < members->count; i++) {
        const element *member = element_of(s, members->at[i]);
        bool plain = is_class_kind(members->at[i]) && !member->head.count && !member->is.flags;
        const class_info *info = plain ? world_class(s, member->is.folded) : NULL;
        if (plain && !member->is.member)
            plain = !(info && (info->flags & CLASS_UNDER_SEALED)) &&
                    add_name(s, &names, member->is.folded);
        infos[i] = plain ? info : NULL;
        if (!plain)
            rest.at[rest.count++] = i;
    }
    if (names.all.count > TYPE_FIND_SCANS)
        ref_list_sort(s, &names.all);
    for (uint32_t i = 0; i < members->count; i++) {
        const class_info *info = infos[i];
        for (uint32_t j = info && element_of(s, members->at[i])->is.member ? 0 : 1;
             info && j < info->ancestor_count; j++)
            if (has_name(s, &names, info->ancestor_names[j]))
                members->at[i] = 0;
    }
    return rest;
}

/* Drops whichever of the two the other holds; of equals, the second. */
static void absorb_pair(solver *sv, ref *a, ref *b) {
    if (!*a || !*b || !(node_of(sv->s, *a)->may & node_of(sv->s, *b)->may))
        return;
    if (is_within(sv, *b, *a))
        *b = 0;
    else if (is_within(sv, *a, *b))
        *a = 0;
}

/* Among many members, those that are within a class are compared only with the few that could hold
 * them. They are taken out of `rest`. */
static void absorb_anchored(solver *sv, ref_list *others, ref_list *rest) {
    phlat_session *s = sv->s;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < rest->count; i++)
        if (!anchor_of(s, others->at[rest->at[i]]))
            rest->at[kept++] = rest->at[i];
    if (kept == rest->count)
        return;
    rest->count = kept;

    ref_list alive = {0};
    ref_map places = {0};
    for (uint32_t i = 0; i < others->count; i++) {
        if (others->at[i] && anchor_of(s, others->at[i])) {
            ref_list_push(s, &alive, others->at[i]);
            ref_map_put(s, &places, others->at[i], i + 1);
        }
    }
    ref all = make_sorted_union(s, alive.at, alive.count);
    for (uint32_t i = alive.count; i-- > 0 && alive.count > 1 && spend(sv, 1);) {
        ref_list near = wide_holders(sv, all, alive.at[i]);
        ref *member = &others->at[ref_map_get(&places, alive.at[i]) - 1];
        for (uint32_t j = 0; j < near.count && *member && !sv->exhausted; j++)
            if (near.at[j] != *member && others->at[ref_map_get(&places, near.at[j]) - 1] &&
                is_within(sv, *member, near.at[j]))
                *member = 0;
    }
}

static void absorb(solver *sv, ref_list *others, ref_list *pure) {
    ref_list rest = absorb_classes(sv->s, others);
    if (rest.count > 0 && is_many(sv, others->count))
        absorb_anchored(sv, others, &rest);

    for (uint32_t i = 0; i < rest.count && spend(sv, (others->count + pure->count) / 16); i++) {
        ref *member = &others->at[rest.at[i]];
        for (uint32_t j = 0; j < pure->count; j++)
            absorb_pair(sv, &pure->at[j], member);
        for (uint32_t j = 0, later = i + 1; j < others->count; j++) {
            /* A pair of such members is left for the later of the two. */
            if (later < rest.count && rest.at[later] == j)
                later++;
            else if (j != rest.at[i])
                absorb_pair(sv, &others->at[j], member);
        }
    }
}

static void fuse(phlat_session *s, ref_list *others, cells filled) {
    if (filled & CELL_ARRAY_EMPTY)
        fuse_empty_array(s, others);
    if (scan_count_of_kind(others->at, others->count, PHLAT_KIND_ENUM) > 1)
        fuse_cases(s, others);
    if (others->count > 3 && kind_of(others->at[0]) <= PHLAT_KIND_CLASS_STRING)
        fuse_class_strings(s, others);
}

static void keep_undropped(ref_list *out, const ref *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        out->at[out->count] = members[i];
        out->count += members[i] != 0;
    }
}

ref unite_members(solver *sv, ref_list *pure, ref_list *others, cells filled) {
    phlat_session *s = sv->s;
    if (others->count > 1 || (others->count == 1 && !is_class_kind(others->at[0]))) {
        fuse(s, others, filled);
        absorb(sv, others, pure);
    }
    if (others->count > 0) {
        ref_list_reserve(s, pure, others->count);
        uint32_t count = pure->count;
        pure->count = 0;
        keep_undropped(pure, pure->at, count);
        keep_undropped(pure, others->at, others->count);
    }
    return make_sorted_union(s, pure->at, type_sort(s, pure->at, pure->count));
}

ref unite(solver *sv, union_parts *parts) {
    phlat_session *s = sv->s;
    ref_list pure = {0};
    set_spell(s, parts->values, parts->spellings, &pure);
    ref_list *others = &parts->others;
    cells whole = others->count > 0 ? set_whole(s, parts->values) : 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < others->count; i++)
        if (node_of(s, others->at[i])->may & ~whole)
            others->at[kept++] = others->at[i];
    others->count = type_sort(s, others->at, kept);
    return unite_members(sv, &pure, others, whole);
}

ref negation_if_shorter(solver *sv, ref type) {
    /* Only a type that reaches into most families can have a short complement. */
    const node *head = node_of(sv->s, type);
    int rare = ((head->may & CELLS_RESOURCE) != 0) + ((head->may & CELL_OBJECT) != 0) +
               ((head->may & CELLS_ARRAY) != 0) + ((head->must & CELLS_SCALAR) == CELLS_SCALAR);
    if (kind_of(type) != KIND_UNION || head->count < 3 || rare < 3 || sv->exhausted ||
        (head->traits & HAS_PLACEHOLDER))
        return type;
    union_parts parts = {0};
    collect(sv, outside(sv, type, NULL), &parts);
    ref complement = unite(sv, &parts);
    bool shorter = !sv->exhausted && node_of(sv->s, complement)->size + 1 < head->size;
    return shorter ? make_not(sv->s, complement) : type;
}
