/* Calls and `new`: finding the callee, evaluating the arguments, and what the call changes. */
#ifndef PHLAT_CHECK_FLOW_CALLS_H
#define PHLAT_CHECK_FLOW_CALLS_H

#include "check/flow/flow.h"

value evaluate_call(flow *f, const syntax *at);

/* `value |> callable` */
value evaluate_pipe(flow *f, const syntax *at);

/* Each attribute of a list, which may be NULL, as a call of its class's constructor. */
void evaluate_attributes(flow *f, const syntax *list);

/* Whether a called name is that of dumpType() or assertType(), which the checker itself answers. */
typedef enum { NO_PROBE, PROBE_DUMP, PROBE_ASSERT, PROBE_OTHER } probe_kind;
probe_kind probe_called(const lexical *here, const syntax *call_at);

#endif
