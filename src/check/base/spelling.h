/* Finds the name that a misspelt one was probably meant to be. */
#ifndef PHLAT_CHECK_BASE_SPELLING_H
#define PHLAT_CHECK_BASE_SPELLING_H

#include "check/base/slice.h"

/* Starts as `{written}`. `nearest.at` stays NULL until a name is near enough. */
typedef struct {
    slice written, nearest;
    unsigned edits;
} spelling;

/* Offers one of the right names. It is near enough if about a third of the written name, or less,
 * must change; case does not count. Of equally near names, the first in the alphabet is kept. */
void spelling_offer(spelling *search, slice name);

#endif
