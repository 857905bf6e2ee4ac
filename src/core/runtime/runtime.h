/* What PHP 8 does with values at run time: the operations `cast`, `compatible` and `accepts`.
 * Operands must be expanded. */
#ifndef PHLAT_CORE_RUNTIME_RUNTIME_H
#define PHLAT_CORE_RUNTIME_RUNTIME_H

#include "core/types/types.h"

/* The target called "int", "float", "string", "bool", "array" or "object", or 0. */
phlat_cast_target runtime_cast_named(const char *name, size_t length);

/* The objects that have `__toString`. */
ref runtime_stringable(phlat_session *s);

ref runtime_cast(phlat_session *s, ref type, phlat_cast_target target);
bool runtime_compatible(phlat_session *s, ref a, ref b);
phlat_acceptance runtime_accepts(phlat_session *s, ref value, ref declared, bool strict_types);

#endif
