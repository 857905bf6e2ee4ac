/* All global names, arranged for the question "what else could this unknown one be?". It is made
 * when a name is first found to be unknown, so a clean run never pays for it. */
#ifndef PHLAT_CHECK_RULES_SYMBOLS_CATALOGUE_H
#define PHLAT_CHECK_RULES_SYMBOLS_CATALOGUE_H

#include "check/model/stubs/builtins.h"
#include "check/rules/common/spelling.h"

/* Offers the short name of each class, function or constant in a namespace. */
void offer_namespace(worker *w, suggestion *found, builtin_kind kind, slice space);

/* The full name of the only listed declaration with this short name; or an empty slice. */
slice sole_namesake(worker *w, builtin_kind kind, slice name);

/* Whether anything is declared in a namespace, or in one within it. */
bool is_namespace_in_use(worker *w, slice space);

/* Whether some name in the global namespace starts so. */
bool is_prefix_in_use(worker *w, builtin_kind kind, slice prefix);

/* Whether this word stands in code that could not be parsed, which may therefore declare it. */
bool is_in_unread_code(worker *w, slice word);

#endif
