/* Recursive aliases in results. The simplifier unfolds an alias to take it apart; these functions
 * keep that from going on for ever, and bring the name back. */
#ifndef PHLAT_CORE_LATTICE_FOLDING_H
#define PHLAT_CORE_LATTICE_FOLDING_H

#include "core/lattice/simplify.h"

typedef enum { PARTS_MEET, PARTS_JOIN, PARTS_SUBTRACT } part_operation;

/* An exact operation on the types inside two atoms. Between recursive ones it may be left as `A&B`.
 */
ref combine_parts(solver *sv, part_operation op, ref a, ref b);

/* Whether a recursive alias stands at the top of the type, through `|`, `&` and `!`. */
bool has_alias_on_top(const phlat_session *s, ref type);

/* `result`, with members that add up to an alias replaced by it. The aliases tried are those in
 * `result` and in the operands `a` and `b`. */
ref fold_aliases(solver *sv, ref result, ref a, ref b);

#endif
