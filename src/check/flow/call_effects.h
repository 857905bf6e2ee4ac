/* What a call changes: its references, objects, and whether the code after it runs. */
#ifndef PHLAT_CHECK_FLOW_CALL_EFFECTS_H
#define PHLAT_CHECK_FLOW_CALL_EFFECTS_H

#include "check/flow/flow.h"

typedef enum { BY_VALUE, PROBABLY_BY_VALUE, PERHAPS_BY_REFERENCE, BY_REFERENCE } passing;

passing how_passed(flow *f, const call *made, const argument *given);

void apply_call_effects(flow *f, call *made);

#endif
