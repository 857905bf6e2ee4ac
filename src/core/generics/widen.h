#ifndef PHLAT_CORE_GENERICS_WIDEN_H
#define PHLAT_CORE_GENERICS_WIDEN_H

#include "core/types/types.h"

/* The operation `widen`, on an expanded type. The result holds every value of `type`. */
ref widen_type(phlat_session *s, ref type);

#endif
