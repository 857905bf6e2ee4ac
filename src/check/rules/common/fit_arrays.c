/* How the arrays of one type fit those of another. */
#include "check/rules/common/fitter.h"
#include "check/types/arrays.h"
#include "core/lattice/lattice.h"

fitness fit_keys(fitter *t, ref given, ref expected) {
    if (is_any_key(t->w, given) || is_unknown(t->w, given))
        return ALL_FIT;
    /* Every int beside some strings is what PHP may make of those strings. */
    if ((node_of(t->w->s, given)->must & CELLS_INT) == CELLS_INT &&
        may_be(t->w, given, CELLS_STRING) && !may_be(t->w, expected, CELLS_INT))
        given = drop_families(t->w, given, CELLS_INT);
    /* A list is not made of its keys alone, and that a key is not negative is seldom said. */
    fitter lenient = {t->w, t->flags | V_COARSE, t->depth};
    return fit_inner(&lenient, given, expected);
}

static fitness fit_listed_entries(fitter *t, const element *given, const element *wanted) {
    worker *w = t->w;
    fitness all = ALL_FIT;
    bool vague = !array_is_sealed(given) &&
                 (is_unknown(w, given->parts[PART_VALUE].type) ||
                  is_any_key(w, given->parts[PART_KEY].type) || (t->flags & V_COARSE));
    EACH_ENTRY(entry, wanted) {
        key_presence presence = array_has_key(w, given->head.self, entry->key);
        bool required = !(entry->flags & PHLAT_PART_OPTIONAL);
        if (presence == KEY_ABSENT) {
            all = required ? NONE_FIT : all;
            continue;
        }
        fitness one = fit_inner(t, array_entry(w, given->head.self, entry->key), entry->type);
        if (presence == KEY_UNLISTED && !find_entry(w->s, given, entry->key) &&
            (vague || !required))
            one = one == NONE_FIT && required ? NONE_FIT : ALL_FIT;
        else if (presence != KEY_PRESENT)
            one = required ? worse(one, SOME_FIT) : at_worst_some(one);
        all = worse(all, one);
    }
    return all;
}

static fitness fit_other_entries(fitter *t, const element *given, const element *wanted) {
    worker *w = t->w;
    ref keys = wanted->parts[PART_KEY].type, items = wanted->parts[PART_VALUE].type;
    bool is_shape =
        kind_of(wanted->head.self) != PHLAT_KIND_ITERABLE && wanted->head.count > PART_FIRST_ENTRY;
    if (is_shape && array_is_sealed(wanted))
        return ALL_FIT;
    fitness all = ALL_FIT;
    EACH_ENTRY(entry, given) {
        if (entry->type == PHLAT_NEVER || (is_shape && find_entry(w->s, wanted, entry->key)))
            continue;
        fitness one = worse(fit_keys(t, entry->key, keys), fit_inner(t, entry->type, items));
        all = worse(all, entry->flags && !(t->flags & V_LOOSE) ? at_worst_some(one) : one);
    }
    if (array_is_sealed(given))
        return all;
    /* Two arrays whose items share nothing still share the empty one, which is no excuse. */
    fitness rest = worse(fit_keys(t, given->parts[PART_KEY].type, keys),
                         fit_inner(t, given->parts[PART_VALUE].type, items));
    if (rest == NONE_FIT && (given->head.count > PART_FIRST_ENTRY ||
                             (given->head.may & wanted->head.may & CELL_ARRAY_EMPTY)))
        return t->flags & V_LOOSE ? NONE_FIT : worse(all, SOME_FIT);
    return worse(all, rest);
}

/* A list has no key without the one before it. */
static fitness fit_gaps(fitter *t, const element *given) {
    fitness all = ALL_FIT;
    EACH_ENTRY(entry, given) {
        int64_t key = is_int_literal(t->w->s, entry->key) ? int_value(t->w->s, entry->key) : 0;
        key_presence before =
            key > 0 && entry->type != PHLAT_NEVER
                ? array_has_key(t->w, given->head.self, make_int(t->w->s, key - 1))
                : KEY_PRESENT;
        if (before == KEY_ABSENT)
            all = worse(all, entry->flags ? SOME_FIT : NONE_FIT);
        else if (before == KEY_OPTIONAL && !(t->depth > 0 && (t->flags & V_COARSE)))
            all = worse(all, SOME_FIT);
    }
    return all;
}

fitness fit_arrays(fitter *t, ref type, ref expected) {
    worker *w = t->w;
    const element *given = element_of(w->s, type), *wanted = element_of(w->s, expected);
    bool vague_keys = !array_is_sealed(given) && is_any_key(w, given->parts[PART_KEY].type);
    bool vague =
        (vague_keys && is_unknown(w, given->parts[PART_VALUE].type)) || (t->flags & V_COARSE);
    if (expected == PHLAT_EMPTY_ARRAY)
        return given->head.may & CELL_ARRAY_EMPTY ? (vague ? ALL_FIT : SOME_FIT) : NONE_FIT;
    fitness all = fit_other_entries(t, given, wanted);
    if (kind_of(expected) != PHLAT_KIND_ITERABLE)
        all = worse(all, fit_listed_entries(t, given, wanted));
    if (wanted->head.count == PART_FIRST_ENTRY &&
        (given->head.may & ~wanted->head.may & CELL_ARRAY_EMPTY))
        all = worse(all, type == PHLAT_EMPTY_ARRAY ? NONE_FIT : vague ? ALL_FIT : SOME_FIT);
    /* A shape with the right keys is a list, in whatever order it was filled. */
    bool by_keys = array_is_sealed(given) ||
                   (wanted->head.count > PART_FIRST_ENTRY && array_is_sealed(wanted));
    if (kind_of(expected) == PHLAT_KIND_LIST && (given->head.may & CELL_ARRAY_MAP) && !vague_keys &&
        !by_keys && !(t->depth > 0 && (t->flags & V_COARSE)))
        all = worse(all, SOME_FIT);
    if (kind_of(expected) == PHLAT_KIND_LIST && kind_of(type) != PHLAT_KIND_LIST &&
        array_is_sealed(given) && wanted->head.count == PART_FIRST_ENTRY)
        all = worse(all, fit_gaps(t, given));
    return all;
}
