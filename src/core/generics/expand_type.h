/* The one way back from the lattice into expansion. The two are a true recursion: a conditional
 * type asks the lattice, and the lattice reads types that the world stores unexpanded. Nothing else
 * of this folder is for the lattice to include. */
#ifndef PHLAT_CORE_GENERICS_EXPAND_TYPE_H
#define PHLAT_CORE_GENERICS_EXPAND_TYPE_H

#include "core/types/types.h"

/* The traits of a type that expansion may change. */
enum { EXPAND_TRAITS = HAS_UNRESOLVED | HAS_CLASS | HAS_TEMPLATE };

ref expand_unresolved(phlat_session *s, ref type);

/* For types from the world. The result has no HAS_UNRESOLVED. */
static inline ref expand_type(phlat_session *s, ref type) {
    return type_has(s, type, HAS_UNRESOLVED) ? expand_unresolved(s, type) : type;
}

/* For the operands of a query. It also gives the world's spelling, kind and arity to classes that
 * came resolved, as in `static(foo)`, `foo::class` and `T@foo`. */
static inline ref expand_operand(phlat_session *s, ref type) {
    return type_has(s, type, EXPAND_TRAITS) ? expand_unresolved(s, type) : type;
}

ref unfold_recursive(phlat_session *s, ref type);

/* An expanded type with each recursive alias at its top, through `|`, `&` and `!`, replaced by its
 * body. None is left at the top; those further inside stay. */
static inline ref unfold_aliases(phlat_session *s, ref type) {
    return type_has(s, type, HAS_RECURSION) ? unfold_recursive(s, type) : type;
}

#endif
