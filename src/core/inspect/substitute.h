/* Structural substitution of templates. It reads no world and simplifies nothing, so the world
 * itself uses it to compose inherited arguments. expand.h has the form that tidies. */
#ifndef PHLAT_CORE_INSPECT_SUBSTITUTE_H
#define PHLAT_CORE_INSPECT_SUBSTITUTE_H

#include "core/types/types.h"

/* A template is known by its name and its folded owner, whatever bound it states. An inference
 * variable has no owner. */
typedef struct {
    ref name, owner;
    ref type;
    uint16_t flow;  /* Added to a part whose whole type is this template. */
    bool unbounded; /* `type` is known to break the bound, and is not to be cut down to it. */
    /* Unless 0, the template stands for some one type between `least` and `type`, as that of
     * `Box<covariant A>` does. Only expansion heeds this. */
    ref least;
} binding;

typedef struct binding_span {
    const binding *at;
    uint32_t count;
    const struct template_index *index; /* Optional: see bindings_indexed(). */
    const struct binding_span *outer;   /* Optional: the bindings of what these do not bind. */
} binding_span;

/* The same bindings, found in constant time if they are many. Their types may still be
 * changed, but must be expanded and have no `least`. */
binding_span bindings_indexed(phlat_session *s, binding_span bindings);

static inline bool is_bindable(ref type) {
    return kind_of(type) == PHLAT_KIND_TEMPLATE || kind_of(type) == PHLAT_KIND_VARIABLE;
}

/* Fails with PHLAT_ERR_ARGUMENT unless `variable` is a template or an inference variable. */
binding binding_for(phlat_session *s, ref variable, ref type);

/* The first binding of `type`, or NULL if it has none or is no variable. */
const binding *binding_find(const phlat_session *s, binding_span bindings, ref type);

/* The public handle of `result`, which the bindings made of `original`. It keeps the flags and the
 * meta byte, and gains the flags of the binding if `original` is just that variable. */
phlat_type handle_bound(const phlat_session *s, phlat_type original, ref result,
                        binding_span bindings);

/* `type` with all the bindings applied at once; the same ref if none applies. `(T of B)` is T
 * intersected with B, and so is what replaces it. */
ref substitute_type(phlat_session *s, ref type, const binding *bindings, uint32_t count);

#endif
