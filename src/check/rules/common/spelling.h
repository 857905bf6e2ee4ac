/* What a misspelt name was meant to be. Only a finding pays for any of this. */
#ifndef PHLAT_CHECK_RULES_COMMON_SPELLING_H
#define PHLAT_CHECK_RULES_COMMON_SPELLING_H

#include "check/model/names.h"

/* The nearest of the names that have been offered, if any is near enough. */
typedef struct {
    slice wanted, best;
    unsigned distance; /* That of `best`, which another name must beat. */
} suggestion;

suggestion suggestion_for(slice wanted);
void offer_name(suggestion *found, slice name);

/* "; did you mean BEFORE name AFTER?", or "" if nothing was near. */
const char *did_you_mean(phlat_session *s, const suggestion *found, const char *before,
                         const char *after);

#endif
