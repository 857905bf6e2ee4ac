/* What a property without a useful type holds, presumed from all that its class puts in it.
 * Reflection, unserialize() and descendants can put in anything else, hence V_PRESUMED. */
#ifndef PHLAT_CHECK_FLOW_PROPERTY_USES_H
#define PHLAT_CHECK_FLOW_PROPERTY_USES_H

#include "check/flow/flow.h"

/* `declared`, or something better. */
value presumed_property(flow *f, const member_use *use, value declared);

/* The flow tells of each write, which matters while a class's writes are being gathered. */
void note_property_write(flow *f, const member_access *access, value written);

#endif
