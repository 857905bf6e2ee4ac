/* Expansion: replaces the unresolved kinds by what they stand for in the session's world. */
#ifndef PHLAT_CORE_GENERICS_EXPAND_H
#define PHLAT_CORE_GENERICS_EXPAND_H

#include "core/types/types.h"

ref expand_unresolved(phlat_session *s, ref type);

/* The result has no HAS_UNRESOLVED. Missing template arguments stay missing, and a template's bound
 * stays in the world. Fails with PHLAT_ERR_WORLD or PHLAT_ERR_LIMIT. */
static inline ref expand_type(phlat_session *s, ref type) {
    return type_has(s, type, HAS_UNRESOLVED) ? expand_unresolved(s, type) : type;
}

#endif
