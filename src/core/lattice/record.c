#include "core/lattice/record.h"
#include "core/lattice/memo.h"

rule rule_for(phlat_session *s, const element *shape, ref key) {
    uint32_t kind = kind_of(shape->head.self);
    if (kind == PHLAT_KIND_HAS_PROPERTY)
        return (rule){PHLAT_MIXED, PHLAT_MIXED, key != shape->is.name};
    const part *entry = key && kind != PHLAT_KIND_ITERABLE ? find_entry(s, shape, key) : NULL;
    if (entry)
        return (rule){PHLAT_MIXED, entry->type, entry->flags & PHLAT_PART_OPTIONAL};
    if (kind == PHLAT_KIND_OBJECT_SHAPE)
        return (rule){PHLAT_MIXED, shape->is.flags & PHLAT_SHAPE_SEALED ? PHLAT_NEVER : PHLAT_MIXED,
                      true};
    ref keys = shape->parts[PART_KEY].type;
    return (rule){kind == PHLAT_KIND_ITERABLE ? keys_as_written(s, keys) : keys,
                  shape->parts[PART_VALUE].type, true};
}

void push_keys(phlat_session *s, const element *shape, ref_list *keys) {
    if (kind_of(shape->head.self) == PHLAT_KIND_HAS_PROPERTY)
        ref_list_push(s, keys, shape->is.name);
    for (uint32_t i = 0; i < shape->head.count; i++)
        if (shape->parts[i].key)
            ref_list_push(s, keys, shape->parts[i].key);
}

slot slot_new(solver *sv, ref literal) {
    return (slot){literal, literal ? inside(sv, literal, NULL) : NULL, NULL, YES, true};
}

void slot_obey(solver *sv, slot *place, rule obeyed) {
    place->may_lack &= obeyed.optional;
    if (obeyed.value == PHLAT_NEVER)
        place->present = NO;
    place->key = inside(sv, obeyed.keys, place->key);
    place->value = inside(sv, obeyed.value, place->value);
}

static verdict solve_key(solver *sv, const slot *place) {
    if (place->literal)
        return place->key->next ? solve(sv, place->key) : YES;
    bool sampling = sv->sampling;
    sv->sampling = false;
    verdict answer = solve_in(sv, place->key, ARRAY_KEYS);
    sv->sampling = sampling;
    return answer;
}

void slot_settle(solver *sv, slot *place) {
    if (place->present != NO)
        place->present = solve_key(sv, place);
    if (place->present != NO)
        place->present = both(place->present, solve(sv, place->value));
}

slot slot_breaking(solver *sv, const slot *place, rule broken, bool by_key) {
    slot changed = *place;
    changed.may_lack = false;
    if ((by_key ? broken.keys : broken.value) == PHLAT_MIXED)
        changed.present = NO;
    /* Where no value is allowed, being there is breach enough. */
    if (broken.value == PHLAT_NEVER && by_key)
        changed.present = NO;
    if (broken.value == PHLAT_NEVER || changed.present == NO)
        return changed;
    if (by_key)
        changed.key = outside(sv, broken.keys, place->key);
    else
        changed.value = outside(sv, broken.value, place->value);
    slot_settle(sv, &changed);
    return changed;
}

/* Whether the slot breaks the rule however it is filled. */
static bool always_breaks(solver *sv, const slot *place, rule broken) {
    if (place->may_lack && broken.optional)
        return false;
    if (place->present == NO)
        return true;
    if (broken.keys == PHLAT_MIXED && broken.value == PHLAT_MIXED)
        return false;
    /* Through a recursive alias, finding out would cost more than the branches that it saves. */
    if (type_has(sv->s, broken.value, HAS_RECURSION))
        return false;
    slot obedient = *place;
    slot_obey(sv, &obedient, broken);
    uint16_t fence = memo_fence(sv);
    slot_settle(sv, &obedient);
    sv->fence = fence;
    return obedient.present == NO;
}

static verdict record_filled(const slot *slots, uint32_t count) {
    verdict answer = YES;
    for (uint32_t i = 0; i < count; i++)
        if (!slots[i].may_lack)
            answer = both(answer, slots[i].present);
    return answer;
}

/* Goes on with the other shapes once slot `at` has become `changed`. */
static verdict escape_with(solver *sv, slot *slots, uint32_t count, uint32_t at, slot changed,
                           ref_span others) {
    if (!changed.may_lack && changed.present == NO)
        return NO;
    slot before = slots[at];
    slots[at] = changed;
    verdict answer = record_escape(sv, slots, count, others);
    if (answer != YES)
        slots[at] = before;
    return answer;
}

static verdict escape_at(solver *sv, slot *slots, uint32_t count, uint32_t at, rule broken,
                         ref_span others) {
    verdict answer = NO;
    if (slots[at].may_lack && !broken.optional) {
        slot absent = slots[at];
        absent.present = NO;
        answer = escape_with(sv, slots, count, at, absent, others);
    }
    for (int by_key = 0; by_key <= 1 && answer != YES && slots[at].present != NO; by_key++) {
        slot changed = slot_breaking(sv, &slots[at], broken, by_key);
        answer = either(answer, escape_with(sv, slots, count, at, changed, others));
    }
    return answer;
}

/* Tries each slot as the first to break the shape. Those before it then obey, which keeps the
 * branches apart and lets later shapes fail early. */
static verdict escape_first(solver *sv, slot *slots, uint32_t count, const element *shape,
                            ref_span others) {
    slot *trial = slots;
    if (others.count > 0) {
        trial = SCRATCH(sv->s, slot, count);
        memcpy(trial, slots, sizeof *slots * count);
    }
    verdict answer = NO;
    for (uint32_t at = 0; at < count && answer != YES; at++) {
        if (!spend(sv, 1))
            return MAYBE;
        rule broken = rule_for(sv->s, shape, trial[at].literal);
        verdict here = escape_at(sv, trial, count, at, broken, others);
        answer = either(answer, here);
        if (here != YES && others.count > 0) {
            slot_obey(sv, &trial[at], broken);
            slot_settle(sv, &trial[at]);
        }
    }
    if (answer == YES && trial != slots)
        memcpy(slots, trial, sizeof *slots * count);
    return answer;
}

static bool always_escapes(solver *sv, const slot *slots, uint32_t count, const element *shape) {
    for (uint32_t at = 0; at < count; at++)
        if (always_breaks(sv, &slots[at], rule_for(sv->s, shape, slots[at].literal)))
            return true;
    return false;
}

verdict record_escape(solver *sv, slot *slots, uint32_t count, ref_span excluded) {
    if (record_filled(slots, count) == NO)
        return NO;
    /* A shape that the record cannot be in costs no branching. For the last, none is saved. */
    while (excluded.count > 1 && spend(sv, count) &&
           always_escapes(sv, slots, count, element_of(sv->s, excluded.at[0])))
        excluded = (ref_span){excluded.at + 1, excluded.count - 1};
    if (excluded.count == 0)
        return record_filled(slots, count);
    if (!descend(sv))
        return MAYBE;
    verdict answer = escape_first(sv, slots, count, element_of(sv->s, excluded.at[0]),
                                  (ref_span){excluded.at + 1, excluded.count - 1});
    ascend(sv);
    return answer;
}

bool record_sample(solver *sv, const slot *slots, uint32_t count, sample *out) {
    for (uint32_t i = 0; i < count; i++) {
        if (slots[i].may_lack)
            continue;
        const sample *value = solve_sample(sv, slots[i].value, (domain){CELLS_ALL}, NULL);
        if (!value)
            return false;
        out->entries[out->entry_count++] = (sample_entry){slots[i].literal, value};
    }
    return true;
}
