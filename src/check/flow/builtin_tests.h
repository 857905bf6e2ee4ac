/* The functions of PHP's own whose result tests their arguments: is_int(), count(), in_array(),
 * class_exists() and the like. */
#ifndef PHLAT_CHECK_FLOW_BUILTIN_TESTS_H
#define PHLAT_CHECK_FLOW_BUILTIN_TESTS_H

#include "check/flow/narrowing.h"

bool is_builtin_test(flow *f, const call *made);

/* Records that such a call returned one of `result`. Returns false for any other call. */
bool narrow_by_builtin(flow *f, state *in, const call *made, value result);

/* Records that the class of an object has one of these names. */
void narrow_by_class_name(flow *f, state *in, const syntax *object, value before, value names);

#endif
