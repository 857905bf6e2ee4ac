/* The values of constants where they are used. */
#ifndef PHLAT_CHECK_FLOW_CONSTANTS_H
#define PHLAT_CHECK_FLOW_CONSTANTS_H

#include "check/flow/flow.h"

/* Unless `fixed`, a descendant's constant of that name may be meant. */
value constant_value(worker *w, const member *constant, bool fixed);

value evaluate_constant(flow *f, const syntax *at);
value evaluate_class_constant(flow *f, const syntax *at);
value evaluate_magic_constant(flow *f, const syntax *at);

/* The names of the classes of these objects: `$object::class`. */
ref class_names_of(worker *w, ref objects, ref unused);

#endif
