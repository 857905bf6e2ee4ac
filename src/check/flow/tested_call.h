/* A call of one of PHP's own tests, with the result that it is supposed to have given. */
#ifndef PHLAT_CHECK_FLOW_TESTED_CALL_H
#define PHLAT_CHECK_FLOW_TESTED_CALL_H

#include "check/flow/narrowing.h"

typedef struct {
    flow *f;
    state *in;
    const argument *given; /* As many as the test needs, by position. */
    uint32_t count;
    value result;
    bool holds; /* The result is truthy. */
    uint32_t operand;
} tested_call;

typedef void builtin_test_rule(const tested_call *t);

#endif
