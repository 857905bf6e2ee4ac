/* The engine's other jobs. Each starts in the session's world, reads the options that make sense
 * for it, and fills `summary` if it succeeds. */
#ifndef PHLAT_BATCH_COMMANDS_H
#define PHLAT_BATCH_COMMANDS_H

#include "core/session/session.h"

typedef struct {
    const char *const *paths;
    size_t count;
    phlat_run_options options;
} batch_request;

typedef phlat_status batch_command(phlat_session *s, const batch_request *request,
                                   phlat_run_summary *summary);

/* Copies logs to `output` in its format, and for JSON Lines any other packed file too. Unless the
 * session's world is the empty one, the copy starts with it. */
batch_command batch_convert;

/* Answers logs, and writes the answers to `output` as a cache. */
batch_command batch_warm;

/* Joins the shards of one run into its `output` and `report`. */
batch_command batch_merge;

#endif
