/* What the relations and the operations on flat operands share. */
#ifndef PHLAT_BATCH_FLAT_FAMILIES_H
#define PHLAT_BATCH_FLAT_FAMILIES_H

#include "batch/flat/rules.h"
#include "simd/scan.h"

/* A set of the members of a run has a bit for each. */
static inline uint64_t all_of(uint32_t count) {
    return (UINT64_C(1) << count) - 1;
}

static inline cells literal_cells(const operand *one) {
    return one->masks.may & ~one->filled & (CELLS_STRING | CELLS_FLOAT);
}

/* Those of the literals of `a` that lie in these cells. */
static inline uint64_t literals_in_cells(const phlat_session *s, const operand *a, cells some) {
    ref_span own = operand_literals(a);
    if (!(literal_cells(a) & some) || !(literal_cells(a) & ~some))
        return literal_cells(a) & some ? all_of(own.count) : 0;
    uint64_t found = 0;
    for (uint32_t i = 0; i < own.count; i++)
        found |= (uint64_t)((node_of(s, own.at[i])->may & some) != 0) << i;
    return found;
}

/* Those of `own` that are among `others`. */
static inline uint64_t members_shared(ref_span own, ref_span others) {
    uint64_t found = 0;
    for (uint32_t i = 0; i < own.count && others.count > 0; i++)
        found |= (uint64_t)scan_contains(others.at, others.count, own.at[i]) << i;
    return found;
}

static inline uint64_t literals_held(const phlat_session *s, const operand *a, const operand *b) {
    return literals_in_cells(s, a, b->filled) |
           members_shared(operand_literals(a), operand_literals(b));
}

static inline uint64_t classes_held(const flat_rules *rules, const operand *a, const operand *b) {
    if (b->filled & CELL_OBJECT)
        return all_of(a->class_count);
    return classes_within(rules->operands.classes, operand_classes(a), operand_classes(b));
}

/* Whether some member descends from the class of another that has arguments. */
bool arguments_matter(const flat_rules *rules, const operand *a, const operand *b);

static inline bool are_flat(const flat_rules *rules, const operand *a, const operand *b) {
    return (a->traits & b->traits & OPERAND_IS_FLAT) &&
           (!((a->traits | b->traits) & RANKED_GENERIC) || !arguments_matter(rules, a, b));
}

/* The lattice's answer for two array types. Its code is 0 if it cannot stand for their part in a
 * larger answer. */
batch_answer array_answer(flat_rules *rules, const query_form *form, ref a, ref b);

#endif
