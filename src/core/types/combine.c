/* The constructors of `|`, `&` and `!`. They only arrange; the lattice simplifies. */
#include "core/types/node.h"
#include "simd/scan.h"

void ref_list_grow(phlat_session *s, ref_list *list, uint32_t extra) {
    uint64_t needed = (uint64_t)list->count + extra;
    if (needed > (uint64_t)TYPE_MAX_SIZE * 16)
        session_fail(s, PHLAT_ERR_LIMIT, "the type has more than %d elements", TYPE_MAX_SIZE);
    uint32_t capacity = list->capacity < 8 ? 16 : list->capacity * 2;
    list->capacity = capacity > needed ? capacity : (uint32_t)needed;
    ref *grown = SCRATCH(s, ref, list->capacity);
    if (list->count > 0)
        memcpy(grown, list->at, sizeof *grown * list->count);
    list->at = grown;
}

ref make_union(phlat_session *s, const ref *types, uint32_t count) {
    if (count == 1)
        return types[0];
    arena_mark mark = arena_save(&s->scratch);
    ref few[64];
    ref_list all = {few, 0, sizeof few / sizeof *few};
    for (uint32_t i = 0; i < count; i++)
        ref_list_push_members(s, &all, types[i]);
    ref_list_sort(s, &all);

    bool may_be_void = all.count > 1 && kind_of(all.at[0]) <= PHLAT_KIND_VOID;
    size_t at = may_be_void ? scan_position(all.at, all.count, PHLAT_VOID) : all.count;
    if (at < all.count) {
        all.at[at] = PHLAT_NULL;
        ref_list_sort(s, &all);
    }
    ref made = make_sorted_union(s, all.at, all.count);
    arena_restore(&s->scratch, mark);
    return made;
}

ref make_either(phlat_session *s, ref a, ref b) {
    return make_union(s, (ref[]){a, b}, 2);
}

ref make_not(phlat_session *s, ref type) {
    if (type == PHLAT_NEVER || type == PHLAT_MIXED)
        return type == PHLAT_NEVER ? PHLAT_MIXED : PHLAT_NEVER;
    if (kind_of(type) == PHLAT_KIND_NEGATED)
        return element_of(s, type)->parts[0].type;
    return node_intern_element(s, PHLAT_KIND_NEGATED, &(payload){0}, &(part){type}, 1);
}

static bool contradicts_itself(const phlat_session *s, const ref_list *conjuncts) {
    for (uint32_t i = 0; i < conjuncts->count; i++) {
        ref conjunct = conjuncts->at[i];
        if (conjunct == PHLAT_NEVER)
            return true;
        if (kind_of(conjunct) == PHLAT_KIND_NEGATED &&
            type_find(s, conjuncts->at, conjuncts->count, element_of(s, conjunct)->parts[0].type) <
                conjuncts->count)
            return true;
    }
    return false;
}

static ref intern_conjuncts(phlat_session *s, const ref_list *conjuncts) {
    if (contradicts_itself(s, conjuncts))
        return PHLAT_NEVER;
    if (conjuncts->count < 2)
        return conjuncts->count ? conjuncts->at[0] : PHLAT_MIXED;
    part *parts = SCRATCH(s, part, conjuncts->count);
    for (uint32_t i = 0; i < conjuncts->count; i++)
        parts[i] = (part){conjuncts->at[i]};
    return node_intern_element(s, PHLAT_KIND_INTERSECTED, &(payload){0}, parts, conjuncts->count);
}

ref make_intersection(phlat_session *s, const ref *types, uint32_t count) {
    arena_mark mark = arena_save(&s->scratch);
    ref_list conjuncts = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (kind_of(types[i]) == PHLAT_KIND_INTERSECTED) {
            const element *inner = element_of(s, types[i]);
            for (uint32_t j = 0; j < inner->head.count; j++)
                ref_list_push(s, &conjuncts, inner->parts[j].type);
        } else if (types[i] != PHLAT_MIXED) {
            ref_list_push(s, &conjuncts, types[i]);
        }
    }
    ref_list_sort(s, &conjuncts);
    ref made = intern_conjuncts(s, &conjuncts);
    arena_restore(&s->scratch, mark);
    return made;
}

ref make_both(phlat_session *s, ref a, ref b) {
    return make_intersection(s, (ref[]){a, b}, 2);
}

ref remake_combination(phlat_session *s, ref original, const ref *children) {
    uint32_t count = node_of(s, original)->count;
    if (kind_of(original) == KIND_UNION)
        return make_union(s, children, count);
    return kind_of(original) == PHLAT_KIND_NEGATED ? make_not(s, children[0])
                                                   : make_intersection(s, children, count);
}
