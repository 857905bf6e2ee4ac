/* Whether the values of one type fit another, as far as is known of them.
 *
 * The lattice says whether one set lies in another. Code is held to less: what is unknown inside a
 * type fits anything, a shape may have more keys, an int will do for a float, and a class with an
 * unknown ancestor may be any other. */
#ifndef PHLAT_CHECK_RULES_COMMON_FIT_H
#define PHLAT_CHECK_RULES_COMMON_FIT_H

#include "check/types/value.h"

typedef enum { ALL_FIT, SOME_FIT, NONE_FIT } fitness;

typedef struct {
    fitness verdict;
    ref residue; /* The members of the given type that do not all fit; `never` if there are none. */
} fit;

enum { FIT_ANY_TEMPLATE = 1 << 24 }; /* The expected type is loose, and so are its templates. */

/* `flags` are that and the V_* of the given value. Of V_LOOSE, the caller takes care. */
fit fit_of(worker *w, ref given, ref expected, uint32_t flags);

/* Whether it fits, or fails only in values that may never come. A docblock's `Foo|bool` mostly
 * means `Foo|false`. */
static inline bool is_excused(fit found, value given) {
    return found.verdict == ALL_FIT ||
           (found.verdict == SOME_FIT &&
            ((given.flags & V_LOOSE) || (found.residue == PHLAT_TRUE && rests_on_docblock(given))));
}

/* The members of `given` that fit `expected` only if its `static` is read as the class itself. */
ref early_bound_part(worker *w, ref given, ref expected);

/* Whether it is one of the classes, such as CurlHandle, that replaced resources in PHP 8. Older
 * docblocks say `resource` for them. */
bool is_handle_class(worker *w, ref type);

#endif
