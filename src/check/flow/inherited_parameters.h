/* What a parameter without a type holds, presumed from the methods that its own overrides. */
#ifndef PHLAT_CHECK_FLOW_INHERITED_PARAMETERS_H
#define PHLAT_CHECK_FLOW_INHERITED_PARAMETERS_H

#include "check/flow/flow.h"

/* A value for each parameter, or NULL if there is nothing to presume. A caller that knows the very
 * class may pass anything else. */
const value *inherited_arguments(worker *w, const member *method);

#endif
