/* What a command over logs is asked to do. Each starts in the session's world, reads the options
 * that make sense for it, and fills `summary` if it succeeds. */
#ifndef PHLAT_BATCH_ENGINE_REQUEST_H
#define PHLAT_BATCH_ENGINE_REQUEST_H

#include "core/session/session.h"

typedef struct {
    const char *const *paths;
    size_t count;
    phlat_run_options options;
} batch_request;

typedef phlat_status batch_command(phlat_session *s, const batch_request *request,
                                   phlat_run_summary *summary);

#endif
