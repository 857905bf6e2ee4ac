#include "check/rules/contracts/given_literals.h"

#include "check/rules/common/spelling.h"
#include "check/types/arrays.h"
#include "core/lattice/lattice.h"

static judgement judge_cast(rule_context *r, judgement fine, value array) {
    const element *entries = element_of(r->s, array.type);
    uint32_t count = entries->head.count - PART_FIRST_ENTRY;
    for (uint32_t i = 0; i < count; i++)
        if (!is_string_literal(r->s, entries->parts[PART_FIRST_ENTRY + i].key))
            return fine;
    ref shape = make_element(r->s, PHLAT_KIND_OBJECT_SHAPE, (payload){0},
                             entries->parts + PART_FIRST_ENTRY, count);
    fine.wanted.flags |= SITE_UNCOUNTED;
    return judge_site(r, fine.wanted,
                      (value){shape, PHLAT_OBJECT, V_COARSE | (array.flags & V_CONTAGIOUS)});
}

/* The listed key that a literal lacks, and that `key` is a slip for; as did_you_mean() gives it. */
static const char *meant_key(const rule_context *r, ref array, const element *shape, ref key) {
    suggestion near = suggestion_for(name_slice(r->s, key));
    EACH_ENTRY(listed, shape)
    if (is_string_literal(r->s, listed->key) &&
        array_has_key(r->w, array, listed->key) == KEY_ABSENT)
        offer_name(&near, name_slice(r->s, listed->key));
    return did_you_mean(r->s, &near, "'", "'");
}

/* A shape allows more keys, but a list of so many items allows no more of them. */
static judgement judge_keys(rule_context *r, judgement fine, ref array, const element *shape) {
    EACH_ENTRY(entry, element_of(r->s, array)) {
        if (find_entry(r->s, shape, entry->key))
            continue;
        const char *advice =
            is_string_literal(r->s, entry->key) ? meant_key(r, array, shape, entry->key) : "";
        if (!advice[0] && kind_of(shape->head.self) != PHLAT_KIND_LIST)
            continue;
        fine.verdict = WARNING;
        fine.residue = array;
        fine.consequence = pool_format(r->s, &r->s->scratch, "the shape has no key %s%s",
                                       short_type_text(r->w, entry->key, 0), advice);
        break;
    }
    return fine;
}

/* Whether a value has the very type that a member is declared with. */
static bool is_as_declared(const rule_context *r, const syntax *at, value given) {
    const member_access *access =
        at->kind >= N_PROPERTY && at->kind <= N_STATIC_CALL ? facts_of(r, at)->access : NULL;
    return access && access->count == 1 && access->uses->types &&
           access->uses->types->result.type == given.type;
}

/* What is presumed of an expression that would otherwise be unknown here. Where some docblock has
 * proved wrong, those of other members may well be right. */
static value best_guess(rule_context *r, const syntax *at, value given) {
    if (facts_of(r, at)->flags & F_USED_BEFORE)
        return facts_of(r, at)->written;
    ref trusted = trusted_here(r, given).type;
    return trusted != given.type && is_unknown(r->w, trusted) && is_as_declared(r, at, given)
               ? only_presumed(given.type, given.native)
               : given;
}

judgement judge_expression(rule_context *r, demand wanted, const syntax *at, value given) {
    judgement found = judge_site(r, wanted, at ? best_guess(r, at, given) : given);
    bool is_cast = at && at->kind == N_CAST && at->op == OP_TO_OBJECT;
    if (found.verdict.severity != PHP_FINE || !at || at[is_cast].kind != N_ARRAY ||
        (wanted.expected.flags & V_LOOSE))
        return found;
    ref array = value_at(r, at + is_cast).type;
    ref expected = drop_families(r->w, wanted.expected.type, CELLS_ATOMIC);
    if (!is_array_kind(array) || !array_is_sealed(element_of(r->s, array)))
        return found;
    if (is_cast)
        return kind_of(expected) == PHLAT_KIND_OBJECT_SHAPE
                   ? judge_cast(r, found, value_at(r, at + 1))
                   : found;
    const element *shape = is_array_kind(expected) ? element_of(r->s, expected) : NULL;
    return shape && array == given.type && shape->head.count > PART_FIRST_ENTRY &&
                   array_is_sealed(shape)
               ? judge_keys(r, found, array, shape)
               : found;
}
