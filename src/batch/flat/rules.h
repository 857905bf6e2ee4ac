/* The lattice's rules for two flat operands, with no solver, no sort and no node made. Scalars,
 * arrays and objects are decided apart; where both have an array type, the lattice is asked about
 * those two alone, and its answer is kept. The rules decline whatever they are not sure of, and a
 * test checks that what they answer is what the lattice answers, to the byte. */
#ifndef PHLAT_BATCH_FLAT_RULES_H
#define PHLAT_BATCH_FLAT_RULES_H

#include "batch/answers/answer_table.h"
#include "batch/flat/operands.h"

enum { FLAT_MOST_NAMES = 14, FLAT_SPELLING_BITS = 10, FLAT_MOST_RESULTS = 512 };

/* The names that the lattice writes for some cells. */
typedef struct {
    uint32_t key, count;
    ref names[FLAT_MOST_NAMES];
} cell_spelling;

/* One thread's. Set the first field and the pool of the operands, and leave the rest zero. */
typedef struct {
    phlat_session *s;
    operand_set operands;
    answer_table array_answers;
    cell_spelling *spellings; /* By FLAT_SPELLING_BITS of a hash; made when first needed. */
} flat_rules;

/* Elements in any order, and none twice. */
typedef struct {
    uint32_t count;
    ref at[FLAT_MOST_RESULTS];
} flat_result;

/* As when the world changes. It frees all that the rules hold, and they may be used again. */
void flat_forget(flat_rules *rules);

/* The code of the answer to `refines` or `overlaps`, or 0 to decline. */
uint32_t flat_refines(flat_rules *rules, const query_form *form, const operand *a, const operand *b,
                      bool for_report);
uint32_t flat_overlaps(flat_rules *rules, const operand *a, const operand *b);

/* For `meet`, `join`, `subtract` or `narrow`; false to decline. */
bool flat_operate(flat_rules *rules, const query_form *form, const operand *a, const operand *b,
                  flat_result *out);

#endif
