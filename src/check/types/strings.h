/* The types of strings that are made from other values. */
#ifndef PHLAT_CHECK_TYPES_STRINGS_H
#define PHLAT_CHECK_TYPES_STRINGS_H

#include "check/types/algebra.h"

/* The narrowest of `string`, `non-empty-string` and their kin that holds these cells' strings. */
ref string_around(worker *w, cells some);

/* `(string)` of any type. */
ref as_string(worker *w, ref type);

/* The concatenation of two types of strings. */
ref concatenate(worker *w, ref a, ref b);

#endif
