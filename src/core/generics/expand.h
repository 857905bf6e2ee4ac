/* Expansion: replaces the unresolved kinds by what they stand for in the session's world.
 *
 * Every function here frees the scratch memory that it used, may be called from within the lattice,
 * and fails with PHLAT_ERR_WORLD or PHLAT_ERR_LIMIT. Missing template arguments stay missing, and a
 * template's bound stays in the world. */
#ifndef PHLAT_CORE_GENERICS_EXPAND_H
#define PHLAT_CORE_GENERICS_EXPAND_H

#include "core/generics/expand_type.h"
#include "core/inspect/substitute.h"

/* Where a type is read; all zeroes is nowhere in particular. Its types need not be expanded. */
typedef struct {
    binding_span bindings;
    ref self, parent;
    ref receiver;   /* Replaces `static`, `$this`, `static(Foo)` and `$this(Foo)`. */
    uint32_t kinds; /* PHLAT_EXPAND_*; 0 means all. */
    bool tidy;      /* Simplify, exactly, the unions and intersections that a binding changed. */
    /* Values are given to the type, as to a parameter's. Where a binding has a `least`, the result
     * then holds only what every choice allows; otherwise it holds what any choice allows. */
    bool written;
} expand_scope;

typedef struct {
    ref type;
    bool bound; /* Some binding applied. */
} expansion;

expansion expand_noting(phlat_session *s, ref type, const expand_scope *scope);

/* Give `type` as written: expanding it first would settle `key-of<T>` and conditionals while T is
 * still free. */
static inline ref expand_in(phlat_session *s, ref type, const expand_scope *scope) {
    return expand_noting(s, type, scope).type;
}

/* The operation `substitute`, likewise on the type as written. */
static inline ref expand_substituting(phlat_session *s, ref type, binding_span bindings) {
    return expand_in(s, type, &(expand_scope){.bindings = bindings, .tidy = true});
}

#endif
