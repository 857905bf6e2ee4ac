/* `replay`: answers a log again, and compares each answer with the one that was expected. */
#ifndef PHLAT_BATCH_REPLAY_REPLAY_H
#define PHLAT_BATCH_REPLAY_REPLAY_H

#include "batch/engine/request.h"

/* If the request has an `output`, the log is written there with the new answers as expected. */
typedef struct {
    const char *results;        /* A file of answers to expect, in place of the log's; or NULL. */
    const phlat_world *against; /* Or expect the log's answers of this world instead; or NULL. */
    const char *skip_list;      /* A plain log of records {"id", "value"}; or NULL. */
    size_t most_groups;         /* How many kinds of difference to list. */
} replay_options;

typedef struct {
    phlat_run_summary run;
    uint64_t same, different, skipped;
    uint64_t unchecked;  /* They have no expected answer. */
    bool world_replaced; /* The log had a world of its own before its first query. */
} replay_summary;

/* Appends the differences to `listing`, commonest first. */
phlat_status batch_replay(phlat_session *s, const batch_request *request,
                          const replay_options *options, text *listing, replay_summary *summary);

#endif
