/* Array literals, and what is taken out of arrays and other iterables whole. */
#ifndef PHLAT_CHECK_FLOW_ARRAY_LITERALS_H
#define PHLAT_CHECK_FLOW_ARRAY_LITERALS_H

#include "check/flow/flow.h"

value evaluate_array(flow *f, const syntax *at);

/* The flags that an array gets from a key that is put in it. */
uint32_t flags_from_key(worker *w, value key);

typedef struct {
    value key, item;
} iteration;

/* What `foreach` and `...` take out of a value. */
iteration iterate(flow *f, value subject);

#endif
