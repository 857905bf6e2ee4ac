/* Finding the members of objects and classes. */
#ifndef PHLAT_CHECK_FLOW_MEMBERS_H
#define PHLAT_CHECK_FLOW_MEMBERS_H

#include "check/flow/flow.h"

enum { MAX_USES = 32 }; /* Of one look-up; past that many classes, the rest is unknown. */

/* A member of each object that the receiver may be. `name` is as written, or 0 if it is computed.
 */
member_access *find_on(flow *f, value receiver, member_kind kind, ref name);

/* The same, also through `::`. */
member_access *find_through(flow *f, value receiver, member_kind kind, ref name,
                            bool through_class);

/* The objects of a type, and the instances of the classes that its strings name. */
ref instances_named(worker *w, ref type, ref unused);

/* Whether some class among the members has __get(). */
bool has_magic_getter(flow *f, ref type);

/* What a property holds, as one class of a receiver has it. */
value property_value(flow *f, const member_use *use);

/* What the properties or constants that were found hold together. */
value accessed_value(flow *f, const member_access *access);

#endif
