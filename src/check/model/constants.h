/* The types of constants and of constant expressions. None of this asks the lattice, so a docblock
 * or the world can name a constant at any time. */
#ifndef PHLAT_CHECK_MODEL_CONSTANTS_H
#define PHLAT_CHECK_MODEL_CONSTANTS_H

#include "check/model/names.h"

/* The type of what a constant is set to, or of a case's backing value; `mixed` if it is unknown or
 * depends on itself. */
ref constant_initial_type(worker *w, const member *constant);

ref constant_expression_type(const lexical *here, const syntax *at);

/* `true`, `false` or `null` for a name that is one of those, else 0. */
ref keyword_constant(slice written);

/* The type of `Name::class`. */
ref class_name_type(worker *w, ref name);

/* The type of `__LINE__` or one of its kin. */
ref magic_constant_type(const lexical *here, const syntax *at);

#endif
