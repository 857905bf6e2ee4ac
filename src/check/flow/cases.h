/* `match` and `switch`. */
#ifndef PHLAT_CHECK_FLOW_CASES_H
#define PHLAT_CHECK_FLOW_CASES_H

#include "check/flow/flow.h"

value evaluate_match(flow *f, const syntax *at);
void run_switch(flow *f, const syntax *at);

#endif
