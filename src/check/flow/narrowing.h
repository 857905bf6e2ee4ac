/* What follows from the outcome of a test for the expression that was tested. */
#ifndef PHLAT_CHECK_FLOW_NARROWING_H
#define PHLAT_CHECK_FLOW_NARROWING_H

#include "check/flow/flow.h"

typedef struct {
    ref type;
    ref native;   /* What it proves without docblocks; 0 for nothing. */
    bool outside; /* The value is not of that type. */
} test;

static inline test is_of(ref type) {
    return (test){type, type};
}

static inline test is_not_of(ref type) {
    return (test){type, type, true};
}

value apply_test(worker *w, value before, test passed);

/* The truthy or the falsy values of a type. */
ref truthy_part(worker *w, ref type, ref truthy);

/* Records in a state that an expression, which has been evaluated, passed a test. If it cannot, the
 * state becomes unreachable. */
void narrow(flow *f, state *in, const syntax *at, test passed);
void narrow_by_truth(flow *f, state *in, const syntax *at, bool truthy);

/* The same, given what is left of its value. */
void narrow_to(flow *f, state *in, const syntax *at, value after);

/* Whether the value of an evaluated expression has a null that stands for its absence. */
bool may_be_missing(const flow *f, const syntax *at);

/* The value that a state gives an evaluated expression, with any null for what is missing. */
value value_in_state(flow *f, const state *in, const syntax *at);

/* PHP reads an operand that is a plain variable only once the other operands are done, and they may
 * have changed it. This is its value then; any other operand keeps the value that it had. */
value operand_when_used(flow *f, const syntax *at);

/* A test that is not followed may have narrowed the expression. `doubts` are among V_DOUBTS. */
void doubt_expression(flow *f, state *in, const syntax *at, uint32_t doubts);

/* The next variable after `after`, from 0 on, that may be a reference to the same value; or 0. */
path next_alias(const flow *f, const state *in, path variable, path after);

/* Makes a state no more reachable than a value that has come to `after` allows. */
static inline void require_value(state *in, value before, value after) {
    if (after.native == PHLAT_NEVER && before.native != PHLAT_NEVER)
        lower_reach(in, REACH_DEAD);
    else if (after.type == PHLAT_NEVER && before.type != PHLAT_NEVER &&
             !(before.flags & V_PRESUMED))
        lower_reach(in, REACH_DOUBTFUL);
}

#endif
