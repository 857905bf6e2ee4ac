/* Evaluating an expression: its value is found and recorded, and its effects change the state. */
#ifndef PHLAT_CHECK_FLOW_EXPRESSIONS_H
#define PHLAT_CHECK_FLOW_EXPRESSIONS_H

#include "check/flow/flow.h"

value evaluate(flow *f, const syntax *at);

/* As under isset(): what is missing is null, and no fault. */
value evaluate_quietly(flow *f, const syntax *at);

/* For a caller that will itself split the flow on the result, if that is a test's. */
value evaluate_for_test(flow *f, const syntax *at);

/* An expression that is one of two things, each with its own state. */
typedef struct {
    state ways[2];
    value values[2];
} alternatives;

/* Evaluates an expression and, if it is a condition, a ternary or a chain that `?->` may skip,
 * keeps its two ways apart. Otherwise the second way is NO_STATE. */
alternatives evaluate_alternatives(flow *f, const syntax *at);

/* What a value that comes by some way adds to a union of such. */
static inline value value_if_reached(value found, const state *way) {
    if (way->reach <= REACH_DOUBTFUL)
        found.type = PHLAT_NEVER;
    return way->reach <= REACH_DEAD ? NOTHING : found;
}

#endif
