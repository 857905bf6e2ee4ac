/* Running work that may fail through the session, and going on afterwards. */
#ifndef PHLAT_CHECK_BASE_ATTEMPT_H
#define PHLAT_CHECK_BASE_ATTEMPT_H

#include "core/types/types.h"

/* Runs `job` under a trap, and frees the scratch memory that it used. */
phlat_status trapped(phlat_session *s, void (*job)(void *), void *state);

/* The same, but returns whether it succeeded; a lack of memory fails the caller too. */
bool attempt(phlat_session *s, void (*job)(void *), void *state);

#endif
