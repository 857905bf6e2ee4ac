/* What is called by a function's name, or by a value. */
#ifndef PHLAT_CHECK_FLOW_CALLEES_H
#define PHLAT_CHECK_FLOW_CALLEES_H

#include "check/flow/flow.h"

/* A look-up that found one function or global constant or, for NULL, is unknown. */
member_access *access_to_global(flow *f, member_kind kind, const member *declared);

/* What is called when a value is: a closure, a function's name, a pair, or __invoke(). */
member_access *find_callable(flow *f, value callee);

#endif
