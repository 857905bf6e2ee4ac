/* What a function's body shows that its declaration does not say. */
#ifndef PHLAT_CHECK_FLOW_SUMMARY_H
#define PHLAT_CHECK_FLOW_SUMMARY_H

#include "check/flow/flow.h"

enum { MAX_PASSED_ON = 4 };

/* In nodes. Of a longer body, a summary has no assertions. */
enum { LONGEST_GUARD = 160 };

/* What a body gives to the callable that one of its parameters holds. */
typedef struct {
    uint32_t count;
    value arguments[MAX_PASSED_ON];
} passed_on;

typedef struct {
    bool returns;     /* Otherwise it always throws or exits. */
    bool only_proves; /* It was read for nothing but `proved`. */
    ref proved;       /* See proved_result(). */
    value result;
    const value *references;     /* For each parameter that is one, what it is left with. */
    const assertion *assertions; /* What a short body proves of its arguments and its properties. */
    const passed_on *callbacks;  /* For each parameter; NULL if none may be a callback. */
} function_summary;

/* NULL where the body is not worth reading, or calls are nested too deeply. A summary rests on
 * those of its callees only to a fixed depth, so it is the same whoever asks first. */
const function_summary *summary_of(flow *f, const member_use *use);

/* The scalar type, or the `never`, that the callee's docblock gives its result, with whatever other
 * scalars its code may return; or 0. That is as good as a native type. */
ref proved_result(flow *f, const member_use *use);

/* What a very short body returns for the arguments of this call, as one that hands an argument back
 * does. It is unknown for any other. */
value result_for_arguments(flow *f, const call *made, const member_use *use);

/* V_RARE_NULL if the declared result may be null, but a short body gives none for these arguments,
 * as one that passes a null on does not for a string. Otherwise 0. */
uint32_t doubts_for_arguments(flow *f, const call *made, const member_use *use, value declared);

/* What a parameter holds in this call, as far as that is known yet. */
value passed_for(const call *made, const signature *types, const parameter *taker);

/* NULL for a function without a body that can be read. */
const syntax *body_of(worker *w, const member *declared);

/* Whether a callee only reads: it is marked so, or its body is a plain getter's. An override of
 * such a getter is taken to have no effects either. */
bool is_free_of_effects(worker *w, const member_use *use);

#endif
