/* PHP's operators on literals. Each function gives 0 where an operand is no literal, where PHP
 * would throw, and where the result is not worth keeping. */
#ifndef PHLAT_CHECK_TYPES_FOLD_H
#define PHLAT_CHECK_TYPES_FOLD_H

#include "check/syntax/tree.h"
#include "check/types/algebra.h"

/* Any binary operator but `??` and `|>`. This one asks no world. */
ref fold_binary(phlat_session *s, syntax_operator op, ref a, ref b);

/* The same for each pair from two small unions of literals or narrow ranges. */
ref fold_unions(worker *w, syntax_operator op, ref a, ref b);

/* Writes the single values of a type to `out` and returns how many, or 0 if there are more than
 * `most` or some cannot be listed. */
uint32_t list_values(phlat_session *s, ref type, ref *out, uint32_t most);

#endif
