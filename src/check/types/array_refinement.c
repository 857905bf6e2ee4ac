/* A part of `a` that does not fit `b` shows that `a` is not within `b` only if some value of `a`
 * has that part. Otherwise the question stays open. */
#include "check/types/array_refinement.h"

#include "check/types/arrays.h"

typedef struct {
    worker *w;
    const element *a, *b;
    bool is_free; /* The entries of `a` have values, and any of them can be there or vary. */
    settlement answer;
} comparison;

static bool has_free_entries(const worker *w, const element *array) {
    int64_t position = 0;
    bool is_list = kind_of(array->head.self) == PHLAT_KIND_LIST, after_optional = false;
    EACH_ENTRY(entry, array) {
        bool in_order = kind_of(entry->key) == PHLAT_KIND_INT &&
                        element_of(w->s, entry->key)->is.lo == position++ &&
                        (!after_optional || (entry->flags & PHLAT_PART_OPTIONAL));
        after_optional |= entry->flags & PHLAT_PART_OPTIONAL;
        if (!node_of(w->s, entry->type)->some || (is_list && !in_order))
            return false;
    }
    return array->head.some != 0;
}

static void note_misfit(comparison *c, bool is_certain) {
    if (c->answer != SETTLED_FALSE)
        c->answer = is_certain && c->is_free ? SETTLED_FALSE : UNSETTLED;
}

static void compare_entries(comparison *c) {
    EACH_ENTRY(entry, c->a) {
        const part *other = find_entry(c->w->s, c->b, entry->key);
        /* A non-empty array may need an entry that it calls optional. */
        if (other && (entry->flags & ~other->flags & PHLAT_PART_OPTIONAL))
            note_misfit(c, !(c->a->is.flags & PHLAT_NON_EMPTY));
        bool has_key = other || refines(c->w, entry->key, c->b->parts[PART_KEY].type);
        if (!has_key ||
            !refines(c->w, entry->type, (other ? other : &c->b->parts[PART_VALUE])->type))
            note_misfit(c, true);
        if (c->answer == SETTLED_FALSE)
            return;
    }
}

static void compare_rest(comparison *c) {
    const part *own = c->a->parts, *other = c->b->parts;
    bool sealed = array_is_sealed(c->a);
    EACH_ENTRY(entry, c->b) {
        if (find_entry(c->w->s, c->a, entry->key))
            continue;
        if (!(entry->flags & PHLAT_PART_OPTIONAL))
            note_misfit(c, sealed || !(c->a->is.flags & PHLAT_NON_EMPTY));
        else if (!sealed && !refines(c->w, own[PART_VALUE].type, entry->type))
            note_misfit(c, false);
    }
    if (sealed || c->answer == SETTLED_FALSE)
        return;
    bool has_spare_keys =
        node_of(c->w->s, own[PART_KEY].type)->must & (CELL_INT_POSITIVE | CELLS_WORD);
    if (!refines(c->w, own[PART_VALUE].type, other[PART_VALUE].type))
        note_misfit(c, has_spare_keys && node_of(c->w->s, own[PART_VALUE].type)->some);
    else if (!refines(c->w, own[PART_KEY].type, other[PART_KEY].type))
        note_misfit(c, false);
}

static settlement compare_arrays(worker *w, ref a, ref b) {
    comparison c = {w, element_of(w->s, a), element_of(w->s, b), .answer = SETTLED_TRUE};
    c.is_free = has_free_entries(w, c.a);
    if (c.a->head.may & ~c.b->head.may & (CELL_ARRAY_EMPTY | CELL_ARRAY_MAP))
        note_misfit(&c, false);
    compare_entries(&c);
    if (c.answer != SETTLED_FALSE)
        compare_rest(&c);
    return c.answer;
}

/* Several members of a union may hold an array between them, though none holds it alone. */
static settlement compare_with_members(worker *w, ref a, ref b) {
    ref_span members = members_of(w->s, b);
    uint32_t rivals = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        if (!may_be(w, members.at[i], may_of(w, a)))
            continue;
        if (refines(w, a, members.at[i]))
            return SETTLED_TRUE;
        rivals++;
    }
    return rivals == 1 ? SETTLED_FALSE : UNSETTLED;
}

settlement array_refines(worker *w, ref a, ref b) {
    const unsigned intricate = HAS_UNRESOLVED | HAS_RECURSION | HAS_PLACEHOLDER | HAS_TEMPLATE;
    if (!may_be(w, a, CELLS_ARRAY) || type_has(w->s, a, intricate) || type_has(w->s, b, intricate))
        return UNSETTLED;
    if (kind_of(a) == KIND_UNION) {
        ref_span members = members_of(w->s, a);
        for (uint32_t i = 0; i < members.count; i++)
            if (!refines(w, members.at[i], b))
                return SETTLED_FALSE;
        return SETTLED_TRUE;
    }
    if (is_array_kind(a) && kind_of(b) == KIND_UNION)
        return compare_with_members(w, a, b);
    return is_array_kind(a) && is_array_kind(b) ? compare_arrays(w, a, b) : UNSETTLED;
}
