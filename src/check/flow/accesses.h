/* Following the syntax of `->` and `::`, up to the member that it names. */
#ifndef PHLAT_CHECK_FLOW_ACCESSES_H
#define PHLAT_CHECK_FLOW_ACCESSES_H

#include "check/flow/flow.h"

/* The instances of the class that stands before `::` or after `new`. It evaluates an expression. */
value evaluate_class(flow *f, const syntax *at);

/* Evaluates the object or class, and any computed name, of `->` or `::`, and finds the member.
 * `*skipped` is as for enter_chain(). */
member_access *evaluate_access(flow *f, const syntax *at, bool quiet, state *skipped);

#endif
