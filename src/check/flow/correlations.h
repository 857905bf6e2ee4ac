/* Facts that go together. Where two ways meet, a *correlation* remembers what differed between
 * them. A later test that rules out one way's fact about a path brings back the other way's facts
 * about the rest. This is what follows a condition that was kept in a variable, and variables that
 * are set together. */
#ifndef PHLAT_CHECK_FLOW_CORRELATIONS_H
#define PHLAT_CHECK_FLOW_CORRELATIONS_H

#include "check/flow/state.h"

enum { MAX_CORRELATED = 16, MAX_CORRELATIONS = 12 };

typedef struct {
    uint32_t count;
    bool is_copy; /* Its two paths have the same value, and there are no ways. */
    /* If not NULL, a chain of `&&` that failed or of `||` that held. Its variables are the paths,
     * and there are no ways. */
    const syntax *clause;
    struct {
        path at;
        fact ways[2];
    } entries[MAX_CORRELATED];
} correlation;

/* Adds a copy, unless it has too little to say. */
void correlate(state_space *space, state *in, const correlation *found);

/* One variable has just been given the value of another, so a test of either is one of both. */
void correlate_copy(state_space *space, state *in, path copy, path original);

/* What two states both remember. */
const struct correlation_set *common_correlations(state_space *space, const state *a,
                                                  const state *b);

/* The path has been written to. */
void uncorrelate(state_space *space, state *in, path at);

/* Other code has run. */
void doubt_correlations(state_space *space, state *in);

/* The latest clause that has this variable, and none that has been written since; or NULL. */
const syntax *clause_about(const state *in, path variable);

/* A test has just narrowed the path. */
void follow_correlations(state_space *space, state *in, path narrowed);

#endif
