/* What a test of an expression shows about those that its value came from: the array that it is an
 * entry of, the object that has it, its operands and its arguments. */
#ifndef PHLAT_CHECK_FLOW_NARROWING_SOURCES_H
#define PHLAT_CHECK_FLOW_NARROWING_SOURCES_H

#include "check/flow/narrowing.h"

/* `after` is what is left of the expression's own value. */
void narrow_sources(flow *f, state *in, const syntax *at, value after);

/* The type of an array in which a test has found `key`. A map that is documented with strings for
 * keys, and has an int, is taken to have any. */
ref map_found_with(worker *w, ref type, ref key);

#endif
