/* How a type differs from the one that was expected, in words. */
#ifndef PHLAT_CHECK_RULES_COMMON_DIFFERENCE_H
#define PHLAT_CHECK_RULES_COMMON_DIFFERENCE_H

#include "check/types/algebra.h"

/* "must be EXPECTED, but is GIVEN". Of long types it has only the part that differs, as in "must
 * have int at ['id'], but has string". `residue` is the members of `given` that do not fit. */
const char *difference_text(worker *w, ref given, ref residue, ref expected);

#endif
