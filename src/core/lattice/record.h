/* Records: what arrays and objects have in common. A record is a row of *slots*, one for each key
 * that matters, and each slot is absent or holds a value. It is in a shape if every slot obeys the
 * shape's *rule* for that key, and so it is outside a shape as soon as one slot does not. */
#ifndef PHLAT_CORE_LATTICE_RECORD_H
#define PHLAT_CORE_LATTICE_RECORD_H

#include "core/lattice/solver.h"

typedef struct {
    ref keys; /* The key must be in this type; `mixed` for a key that the shape names. */
    ref value;
    bool optional;
} rule;

/* The rule of an array, list, iterable, object shape or has-property for a key, or with `key` 0,
 * for the keys that it does not name. */
rule rule_for(phlat_session *s, const element *shape, ref key);

#define ARRAY_KEYS ((domain){CELLS_ARRAY_KEY & ~CELL_STRING_ZERO, .as_key = true})

typedef struct {
    ref literal;
    const demand *key, *value;
    verdict present; /* Whether both goals can be met. */
    bool may_lack;
} slot;

/* A slot that nothing constrains yet, for a literal key, or with 0, for any key. */
slot slot_new(solver *sv, ref literal);

/* Makes the slot obey a rule, and then slot_settle() finds whether it can still be present. */
void slot_obey(solver *sv, slot *place, rule obeyed);
void slot_settle(solver *sv, slot *place);

/* The slot made present and in breach of the rule, by its key or else by its value. */
slot slot_breaking(solver *sv, const slot *place, rule broken, bool by_key);

/* Whether the slots can be filled so that the record is outside all the `excluded` shapes. On a
 * YES, it leaves them so: a slot that may be lacking can be left out, and the others cannot. */
verdict record_escape(solver *sv, slot *slots, uint32_t count, ref_span excluded);

/* Pushes the keys that a shape names. */
void push_keys(phlat_session *s, const element *shape, ref_list *keys);

/* Adds an entry for each slot that must be present to `out`, which has room for them. Returns false
 * if some value cannot be written. */
bool record_sample(solver *sv, const slot *slots, uint32_t count, sample *out);

#endif
