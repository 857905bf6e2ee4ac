/* `yield` and `yield from`. */
#ifndef PHLAT_CHECK_FLOW_GENERATORS_H
#define PHLAT_CHECK_FLOW_GENERATORS_H

#include "check/flow/flow.h"

enum { GENERATOR_KEY, GENERATOR_VALUE, GENERATOR_SENT, GENERATOR_RETURNED };

/* One of those arguments of a Generator's type; `mixed` if it is not stated. */
ref generator_argument(worker *w, ref type, uint32_t index);

value evaluate_yield(flow *f, const syntax *at);

#endif
