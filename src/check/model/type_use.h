/* A declared type at one use: its templates bound, and `static` replaced. */
#ifndef PHLAT_CHECK_MODEL_TYPE_USE_H
#define PHLAT_CHECK_MODEL_TYPE_USE_H

#include "check/model/signature.h"
#include "check/types/value.h"
#include "core/generics/expand.h"

typedef struct {
    ref receiver; /* One element: the object on which the member is used. Or 0. */
    ref instance; /* Unless 0, it gives the template arguments, and `receiver` only `static`. */
    binding_span bindings;
    bool inside; /* A template that has no binding stays, as it does in its own function. */
} use_context;

/* How a declaration's types are read from inside it. */
use_context use_inside(const lexical *here);

/* The templates that a type names, each once, in scratch memory. */
ref_list templates_in(phlat_session *s, ref type);

/* The type at one use, expanded; 0 for 0. A template that nothing is known of becomes its bound,
 * and then `*flags`, unless NULL, gets V_LOOSE. */
ref written_in_use(worker *w, ref written, const use_context *use, uint32_t *flags);

/* The same for both of a declaration's types. One that is absent is `mixed`, and `void` is null. */
value value_in_use(worker *w, const declared_type *declared, const use_context *use);

/* The type of the closure that a callee is, as from `f(...)`. `result` is 0 for the declared one.
 */
ref closure_type_of(worker *w, const signature *types, const use_context *use, ref result);

#endif
