/* Capture: the unknown argument of a `Box<covariant A>` gets a name while a type is computed from
 * it, and the name is then taken out again, by widening or narrowing the result. */
#ifndef PHLAT_CORE_GENERICS_CAPTURE_H
#define PHLAT_CORE_GENERICS_CAPTURE_H

#include "core/inspect/substitute.h"

/* A type that stands for some one type between the binding's `least` and its `type`. */
ref capture_binding(phlat_session *s, const binding *range);

/* With `widest`, a type that holds `type` whatever the captured types are; else one that it holds.
 */
ref capture_release(phlat_session *s, ref type, bool widest);

#endif
