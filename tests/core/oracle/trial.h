/* A run of the oracle: a world for each seed, pairs of types in it, and every question on each. */
#ifndef ORACLE_TRIAL_H
#define ORACLE_TRIAL_H

#include "core/oracle/generate.h"
#include "core/oracle/judge.h"

/* The quick run, which starts at seed 1. */
enum { QUICK_ANSWERS = 150000 };

typedef struct {
    uint64_t seed; /* Of the first world; the others count up from it. */
    uint64_t answers;
    int jobs;        /* Processes that share the worlds. */
    int shown;       /* How many failures to shrink and print, for each operation and reason. */
    bool show_vague; /* Vague answers on scalars are always shown. */
    bool stop_early; /* End at the first failure. */
} trial_plan;

typedef struct {
    uint64_t grades[2][OPERATION_COUNT][WRONG + 1]; /* Scalars first, then the rest. */
    uint64_t worlds;
    uint64_t mismatches, witnesses; /* Explanations of a false refines; those with a witness. */
} tally;

tally run_trial(const trial_plan *plan);
void print_tally(const tally *counts);

/* Whether an answer was wrong, or vague on scalars. */
bool has_failures(const tally *counts);

/* No failures, and at most 1% vague elsewhere. */
bool meets_targets(const tally *counts);

#endif
