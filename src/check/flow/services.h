/* What a framework's container gives out. An application may bind anything to any name, so all of
 * this is only presumed. */
#ifndef PHLAT_CHECK_FLOW_SERVICES_H
#define PHLAT_CHECK_FLOW_SERVICES_H

#include "check/flow/flow.h"

/* The result of a callee with MARK_GIVES_SERVICE, whose own types give only `declared`. */
value service_given(worker *w, const call *made, const member_use *use, value declared);

#endif
