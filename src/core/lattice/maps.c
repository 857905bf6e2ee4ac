/* Arrays with any keys: a slot for each key that a shape names, and as many more entries as it
 * takes.
 *
 * An excluded shape is escaped for free if an unnamed key can break it and there are as many such
 * keys as excluded shapes, since the others need one key each at most. Where there are fewer, as in
 * `array<'a'|'b', V>`, each of them becomes a slot. */
#include "core/lattice/arrays.h"

typedef struct {
    ref_list named;
    slot unnamed;    /* Any one entry under another key. */
    uint32_t enough; /* So many keys are as good as endless. */
    ref_list scarce; /* Unnamed keys that need slots. */
    slot *extras;    /* The entries that escape for free. */
    uint32_t extra_count;
    verdict certainty;
} map_search;

static const demand *outside_all(solver *sv, const ref_list *keys, const demand *rest) {
    return keys->count ? outside(sv, make_union(sv->s, keys->at, keys->count), rest) : rest;
}

static bool masks_show_endless_keys(const solver *sv, const demand *key) {
    cells whole = CELL_INT_NEGATIVE | CELL_INT_POSITIVE | CELLS_WORD;
    for (; key; key = key->next)
        whole &= key->negated ? ~node_of(sv->s, key->type)->may : node_of(sv->s, key->type)->must;
    return whole != 0;
}

/* Pushes the single keys that a type speaks of. */
static void push_candidates(solver *sv, ref type, uint32_t most, ref_list *out) {
    phlat_session *s = sv->s;
    const element *atom = element_of(s, type);
    if (!(atom->head.may & CELLS_ARRAY_KEY) || !descend(sv))
        return;
    if (is_combination(type) || kind_of(type) == PHLAT_KIND_TEMPLATE) {
        for (uint32_t i = 0; i < atom->head.count; i++)
            push_candidates(sv, child_of(s, type, i), most, out);
    } else if (is_recursive_alias(s, type)) {
        push_candidates(sv, alias_body(s, type), most, out);
    } else if (kind_of(type) == PHLAT_KIND_INT &&
               (uint64_t)atom->is.hi - (uint64_t)atom->is.lo < most) {
        for (int64_t step = 0; step <= atom->is.hi - atom->is.lo; step++)
            ref_list_push(s, out, make_int(s, atom->is.lo + step));
    } else if (is_string_literal(s, type) ||
               (kind_of(type) == PHLAT_KIND_CLASS_STRING && atom->is.name)) {
        ref_list_push(s, out, atom->is.name ? atom->is.name : type);
    }
    ascend(sv);
}

/* Where no key is certain to meet the goal, as none is to be in `'a'&class-string`, the keys that
 * may can still be few. If so, they join the scarce ones, with those `found` before. */
static bool has_few_keys(solver *sv, map_search *map, const demand *key, const ref_list *found) {
    enum { MOST_CANDIDATES = 16 };
    ref_list candidates = {0};
    ref_list_push(sv->s, &candidates, PHLAT_INT_ZERO);
    ref_list_push(sv->s, &candidates, PHLAT_EMPTY_STRING);
    for (const demand *wanted = key; wanted; wanted = wanted->next)
        if (!wanted->negated)
            push_candidates(sv, wanted->type, MOST_CANDIDATES, &candidates);
    verdict beyond = MAYBE;
    if (candidates.count <= MOST_CANDIDATES)
        (void)solve_sample(sv, outside_all(sv, &candidates, key), ARRAY_KEYS, &beyond);
    if (beyond != NO)
        return false;
    for (uint32_t i = 0; i < candidates.count; i++)
        if (!type_has(sv->s, candidates.at[i], IS_DECIMAL) &&
            solve(sv, inside(sv, candidates.at[i], key)) != NO)
            ref_list_push(sv->s, &map->scarce, candidates.at[i]);
    for (uint32_t i = 0; i < found->count; i++)
        ref_list_push(sv->s, &map->scarce, found->at[i]);
    return true;
}

/* Whether enough unnamed keys meet the goal. If they do not, they all join the scarce ones. */
static verdict has_enough_keys(solver *sv, map_search *map, const demand *key) {
    if (masks_show_endless_keys(sv, key))
        return YES;
    key = outside_all(sv, &map->named, key);
    ref_list found = {0};
    while (found.count < map->enough) {
        verdict answer = NO;
        const sample *next = solve_sample(sv, key, ARRAY_KEYS, &answer);
        if (answer == NO)
            break;
        if (!next)
            return has_few_keys(sv, map, key, &found) ? NO : MAYBE;
        ref_list_push(sv->s, &found, next->literal);
        key = outside(sv, next->literal, key);
    }
    if (found.count == map->enough)
        return YES;
    for (uint32_t i = 0; i < found.count; i++)
        ref_list_push(sv->s, &map->scarce, found.at[i]);
    return NO;
}

static bool escapes_for_free(solver *sv, map_search *map, const element *shape) {
    rule broken = rule_for(sv->s, shape, 0);
    slot best = {.present = NO};
    for (int by_key = 0; by_key <= 1 && best.present != YES; by_key++) {
        slot extra = slot_breaking(sv, &map->unnamed, broken, by_key);
        if (extra.present != NO)
            extra.present = both(extra.present, has_enough_keys(sv, map, extra.key));
        if (extra.present > best.present)
            best = extra;
    }
    if (best.present == NO)
        return false;
    map->certainty = both(map->certainty, best.present);
    map->extras[map->extra_count++] = best;
    return true;
}

/* Gives an extra entry a key that is not `taken`; one that reads as a word, if it may be. */
static bool name_extra(solver *sv, slot *extra, ref_list *taken) {
    const demand *goal = outside_all(sv, taken, extra->key);
    const sample *key = solve_sample(sv, goal, (domain){CELLS_WORD, .as_key = true}, NULL);
    key = key ? key : solve_sample(sv, goal, ARRAY_KEYS, NULL);
    if (key) {
        extra->literal = key->literal;
        ref_list_push(sv->s, taken, key->literal);
    }
    return key != NULL;
}

/* Integers by value, then strings by their bytes. */
static bool key_precedes(const phlat_session *s, ref a, ref b) {
    if (kind_of(a) == PHLAT_KIND_STRING && kind_of(b) == PHLAT_KIND_STRING)
        return strcmp(string_bytes(s, a).at, string_bytes(s, b).at) < 0;
    return type_compare(s, a, b) < 0;
}

static void order_entries(const phlat_session *s, sample *array) {
    enum { MOST_SORTED = 256 }; /* Nobody reads a longer one in order. */
    for (uint32_t i = 1; i < array->entry_count && i < MOST_SORTED; i++) {
        sample_entry moved = array->entries[i];
        uint32_t at = i;
        for (; at > 0 && key_precedes(s, moved.key, array->entries[at - 1].key); at--)
            array->entries[at] = array->entries[at - 1];
        array->entries[at] = moved;
    }
}

static const sample *map_sample(solver *sv, map_search *map, const slot *slots, uint32_t count,
                                bool unlisted) {
    sample *array = sample_new(sv->s, SAMPLE_ARRAY, 0);
    array->entries = SCRATCH(sv->s, sample_entry, count + map->extra_count);
    if (!record_sample(sv, slots, count, array))
        return NULL;
    for (uint32_t i = 0; i < array->entry_count; i++)
        ref_list_push(sv->s, &map->named, array->entries[i].key);
    for (uint32_t i = 0; i < map->extra_count; i++)
        if (!name_extra(sv, &map->extras[i], &map->named) ||
            !record_sample(sv, &map->extras[i], 1, array))
            return NULL;
    order_entries(sv->s, array);
    if (unlisted && sample_is_list(sv->s, array)) {
        sample_entry first = array->entries[0];
        array->entries[0] = array->entries[1];
        array->entries[1] = first;
    }
    return array;
}

/* The arrays that are empty or, with `unlisted`, cannot be reordered into anything but a list. */
static ref too_small(phlat_session *s, bool unlisted) {
    part parts[] = {
        {PHLAT_NEVER}, {PHLAT_NEVER}, {PHLAT_MIXED, PHLAT_INT_ZERO, PHLAT_PART_OPTIONAL}};
    return unlisted ? make_element(s, PHLAT_KIND_ARRAY, (payload){0}, parts, 3) : PHLAT_EMPTY_ARRAY;
}

/* Whether every array in the included shapes has a key other than 0. */
static bool is_never_small(const solver *sv, const array_goal *goal) {
    for (uint32_t i = 0; i < goal->included.count; i++) {
        const element *shape = element_of(sv->s, goal->included.at[i]);
        for (uint32_t j = PART_FIRST_ENTRY; j < shape->head.count; j++)
            if (shape->parts[j].key != PHLAT_INT_ZERO &&
                !(shape->parts[j].flags & PHLAT_PART_OPTIONAL))
                return true;
    }
    return false;
}

verdict solve_maps(solver *sv, const array_goal *given, bool unlisted) {
    phlat_session *s = sv->s;
    array_goal goal = *given;
    if (!is_never_small(sv, &goal))
        ref_list_push(s, &goal.excluded, too_small(s, unlisted));
    map_search map = {.named = array_goal_keys(sv, &goal),
                      .unnamed = array_slot(sv, &goal, 0),
                      .enough = goal.excluded.count,
                      .extras = SCRATCH(s, slot, goal.excluded.count),
                      .certainty = YES};

    ref_list left = {0};
    for (uint32_t i = 0; i < goal.excluded.count; i++) {
        /* An extra entry is never under the key 0 if that is named, so one is proof of size. */
        bool sized = i >= given->excluded.count && map.extra_count > 0;
        if (!sized && !escapes_for_free(sv, &map, element_of(s, goal.excluded.at[i])))
            ref_list_push(s, &left, goal.excluded.at[i]);
    }
    ref_list_sort(s, &map.scarce);
    uint32_t count = map.named.count + map.scarce.count;
    if (!spend(sv, count))
        return MAYBE;
    slot *slots = SCRATCH(s, slot, count);
    for (uint32_t i = 0; i < count; i++)
        slots[i] = array_slot(
            sv, &goal, i < map.named.count ? map.named.at[i] : map.scarce.at[i - map.named.count]);

    verdict answer =
        both(map.certainty, record_escape(sv, slots, count, (ref_span){left.at, left.count}));
    if (answer == YES && sv->sampling)
        sv->found = map_sample(sv, &map, slots, count, unlisted);
    return answer;
}
