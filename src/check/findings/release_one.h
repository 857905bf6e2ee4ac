/* What release 1 of phlat could find, which is all that a baseline of version 1 can speak for. */
#ifndef PHLAT_CHECK_FINDINGS_RELEASE_ONE_H
#define PHLAT_CHECK_FINDINGS_RELEASE_ONE_H

#include "check/findings/findings.h"

/* The names of its rules, and then NULL. */
extern const char *const RELEASE_ONE_RULES[];

/* Whether release 1 would have reported this too, so that a baseline of its making that lacks it
 * proves it new. That release inferred less, so it is plain only where nothing had to be inferred:
 * where PHP refuses a value that is written out, or a call that lacks an argument. */
bool release_one_would_find(const finding *each);

#endif
