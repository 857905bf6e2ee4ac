/* Conditions, which split the flow in two. */
#ifndef PHLAT_CHECK_FLOW_CONDITIONS_H
#define PHLAT_CHECK_FLOW_CONDITIONS_H

#include "check/flow/flow.h"

typedef struct {
    state yes, no;
} outcome;

/* Evaluates a condition, and leaves `f->now` to be set from the outcome. */
outcome branch(flow *f, const syntax *at);

/* Narrows a state to where a condition, which has been evaluated and writes nothing, has this
 * truth. It is followed again, and leaves no facts. */
void assume_condition(flow *f, state *in, const syntax *condition, bool truth);

/* A test has just narrowed a variable, which may settle a chain of `&&` or `||` that came before.
 */
void follow_clause(flow *f, state *in, path narrowed);

/* Whether an expression is one of the operators that make a condition. */
bool is_condition(const syntax *at);

/* Evaluates such an expression for its value. */
value evaluate_condition(flow *f, const syntax *at);

/* Splits the flow on the truth of an expression that has been evaluated, and returns that truth. */
value split_on_truth(flow *f, const syntax *at, outcome *ways);

/* The boolean that says which of two ways was taken, from a state that was live. */
value truth_of(outcome ways);

#endif
