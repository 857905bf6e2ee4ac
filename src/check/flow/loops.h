/* Loops, which are followed round after round until their start has seen all that their end brings.
 * The facts of the last round are those that stay. */
#ifndef PHLAT_CHECK_FLOW_LOOPS_H
#define PHLAT_CHECK_FLOW_LOOPS_H

#include "check/flow/flow.h"

/* `while`, `do`, `for` or `foreach`. */
void run_loop(flow *f, const syntax *at);

#endif
