/* `properties-of<A>` and its kin. The lattice knows only public properties, so the checker works
 * these out from the declarations. */
#ifndef PHLAT_CHECK_MODEL_PROPERTY_SHAPES_H
#define PHLAT_CHECK_MODEL_PROPERTY_SHAPES_H

#include "check/model/type_use.h"

/* A parsed `properties-of`, marked with the visibility that `source`, its whole type, asks for. */
ref mark_properties_of(phlat_session *s, ref derived, slice source);

/* The type with each of those replaced by its shape. It may fail through the session. */
ref with_property_shapes(worker *w, ref type, binding_span bindings);

#endif
