#include "check/base/attempt.h"

phlat_status trapped(phlat_session *s, void (*job)(void *), void *state) {
    SESSION_TRY(s);
    job(state);
    return SESSION_DONE(s);
}

bool attempt(phlat_session *s, void (*job)(void *), void *state) {
    phlat_status status = trapped(s, job, state);
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    return status == PHLAT_OK;
}
