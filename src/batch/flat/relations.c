/* Refines and overlaps, for flat operands. */
#include "batch/answers/mask_rules.h"
#include "batch/flat/families.h"
#include "batch/flat/ranges.h"

/* Those of `b` have gaps between, so each of `a` must lie in one. */
static bool has_ranges_outside(const phlat_session *s, ref_span a, ref_span b) {
    for (uint32_t i = 0, j = 0; i < a.count; i++) {
        int_range own = range_of(s, a.at[i]);
        while (j < b.count && range_of(s, b.at[j]).hi < own.hi)
            j++;
        if (j == b.count || range_of(s, b.at[j]).lo > own.lo)
            return true;
    }
    return false;
}

static bool ranges_overlap(const phlat_session *s, ref_span a, ref_span b) {
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        int_range own = range_of(s, a.at[i]);
        int_range other = range_of(s, b.at[j]);
        if (own.lo <= other.hi && other.lo <= own.hi)
            return true;
        i += own.hi < other.hi;
        j += own.hi >= other.hi;
    }
    return false;
}

/* Cells, other than those of arrays, with a value of `a` outside `b`. It stops once it has one that
 * is not `forgiven`. Any integer stands for all three of theirs. */
static inline cells cells_outside(const flat_rules *rules, const operand *a, const operand *b,
                                  cells forgiven) {
    cells outside = a->filled & ~b->filled;
    cells open = a->masks.may & ~b->masks.must;
    if (outside & ~forgiven)
        return outside;
    if ((open & CELL_OBJECT) && classes_held(rules, a, b) != all_of(a->class_count))
        return CELL_OBJECT;
    if ((open & CELLS_INT) && has_ranges_outside(rules->s, operand_ranges(a), operand_ranges(b)))
        outside |= CELLS_INT;
    uint64_t left =
        open & literal_cells(a) ? ~literals_held(rules->s, a, b) & all_of(a->literal_count) : 0;
    for (; left && !(outside & ~forgiven); left &= left - 1)
        outside |= node_of(rules->s, operand_literals(a).at[__builtin_ctzll(left)])->may;
    return outside;
}

static inline uint32_t refines_code(flat_rules *rules, const query_form *form, const operand *a,
                                    const operand *b) {
    cells forgiven = ignored_cells(&form->options) |
                     (form->options.php_runtime_coerce ? b->masks.coercing & CELLS_NUMERIC : 0);
    cells outside = cells_outside(rules, a, b, forgiven);
    if (outside & ~forgiven)
        return OUTCOME_FALSE;
    uint32_t code = OUTCOME_TRUE;
    if (a->array && !(b->filled & CELLS_ARRAY))
        code = b->array ? array_answer(rules, form, a->array, b->array).code : OUTCOME_FALSE;
    /* The lattice works out the causes of what is forgiven. */
    return outside && code == OUTCOME_TRUE ? 0 : code;
}

uint32_t flat_refines(flat_rules *rules, const query_form *form, const operand *a, const operand *b,
                      bool for_report) {
    uint32_t code = are_flat(rules, a, b) ? refines_code(rules, form, a, b) : 0;
    if (!for_report || code != OUTCOME_FALSE)
        return code;
    uint32_t overlaps = flat_overlaps(rules, a, b);
    return !overlaps ? 0 : overlaps == OUTCOME_TRUE ? code | CODE_MAY_HOLD : code;
}

/* Common descendants may be ruled out by arguments or properties that disagree. */
static uint32_t classes_overlap(const flat_rules *rules, const operand *a, const operand *b) {
    unsigned in_both = a->traits & b->traits;
    bool mix = classes_may_mix(a->traits, b->traits);
    if (mix && !(in_both & (RANKED_PASSES | RANKED_PROPERTIES)))
        return OUTCOME_TRUE;
    if (classes_held(rules, a, b) || classes_held(rules, b, a))
        return in_both & RANKED_PASSES ? 0 : OUTCOME_TRUE;
    return mix ? 0 : OUTCOME_FALSE;
}

uint32_t flat_overlaps(flat_rules *rules, const operand *a, const operand *b) {
    if (!are_flat(rules, a, b))
        return 0;
    cells touched = a->masks.may & b->masks.may;
    if ((touched & (a->filled | b->filled)) ||
        ((touched & CELLS_INT) && ranges_overlap(rules->s, operand_ranges(a), operand_ranges(b))) ||
        members_shared(operand_literals(a), operand_literals(b)))
        return OUTCOME_TRUE;
    uint32_t code = touched & CELL_OBJECT ? classes_overlap(rules, a, b) : OUTCOME_FALSE;
    if (code != OUTCOME_FALSE || !(touched & CELLS_ARRAY))
        return code;
    query_form overlaps = form_of(OP_OVERLAPS);
    return array_answer(rules, &overlaps, a->array, b->array).code;
}
