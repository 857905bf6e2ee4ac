/* The state of one expansion, shared by the walk (expand.c) and the rules for names (names.c). */
#ifndef PHLAT_CORE_GENERICS_EXPANDER_H
#define PHLAT_CORE_GENERICS_EXPANDER_H

#include "core/generics/expand.h"
#include "core/inspect/rewrite.h"

/* An alias or a constant: a name with a body. */
typedef struct definition {
    uint32_t kind; /* PHLAT_EXPAND_ALIASES or PHLAT_EXPAND_CONSTANTS. */
    ref owner;     /* The class's name, or 0. */
    ref name;
    const struct definition *outer; /* The one in whose body it was met. */
} definition;

/* Each expansion has its own, so what it may spend does not depend on who asked for it. */
typedef struct {
    uint32_t steps, depth;
    const definition *open;
    definition innermost; /* A copy of `*open` that outlives a failure. */
} expansion_work;

typedef struct {
    rewriter walk;
    expand_scope scope; /* With its types expanded. */
    expansion_work *work;
    ref_map bodies; /* The definitions expanded so far. */
    bool bound;     /* Some binding has been applied. */
    bool guessed;   /* Some result was only an upper bound, because a template is still free. */
} expander;

static inline bool expander_wants(const expander *x, uint32_t kind) {
    return (x->scope.kinds & kind) != 0;
}

/* Counts work done, and fails once there has been too much. */
void expander_spend(expander *x, uint32_t steps);

/* What an element of a kind that names something stands for, its parts included. */
ref expand_reference(expander *x, ref type);
ref expand_alias(expander *x, ref type);
ref expand_member(expander *x, ref type);
ref expand_global_constants(expander *x, ref type);
ref expand_class(expander *x, ref type);
ref expand_class_string(expander *x, ref type);

/* The template with its owner spelled as the world declares it. */
ref respell_template(phlat_session *s, ref type);

/* Expands the body of a definition, once, and finds cycles. */
ref expand_definition(expander *x, definition named, ref body);

#endif
