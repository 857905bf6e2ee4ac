/* Statements, each of which takes the state before it to the one after. */
#ifndef PHLAT_CHECK_FLOW_STATEMENTS_H
#define PHLAT_CHECK_FLOW_STATEMENTS_H

#include "check/flow/flow.h"

void run_statement(flow *f, const syntax *at);

/* Returns what an expression gives, or null for NULL. */
void follow_return(flow *f, const syntax *at);

#endif
