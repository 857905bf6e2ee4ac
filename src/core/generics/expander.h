/* The state of one expansion, shared by the walk (expand.c), the rules for names (names.c) and
 * those for definitions (definition.c, recursion.c). */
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
    bool sketched;                  /* Its body is being sketched, for recursion.c. */
} definition;

/* Each expansion has its own, so what it may spend does not depend on who asked for it. */
typedef struct {
    uint32_t steps, depth;
    const definition *open;
    definition innermost; /* A copy of `*open` that outlives a failure. */
    ref_map
        recursive; /* From each alias that was found to contain itself, to its resolved element. */
} expansion_work;

/* What the sketch of an alias's body has met. */
typedef struct sketcher sketcher;

typedef struct {
    rewriter walk;
    expand_scope scope; /* With its types expanded. */
    expansion_work *work;
    ref_map bodies;   /* The definitions expanded so far. */
    bool bound;       /* Some binding has been applied. */
    bool guessed;     /* Some result was only an upper bound, because a template is still free. */
    sketcher *sketch; /* If set, aliases are noted there and left as they are. */
    ref_list *free_templates; /* If set, gets each template that has no binding. */
} expander;

static inline bool expander_wants(const expander *x, uint32_t kind) {
    return (x->scope.kinds & kind) != 0;
}

/* Counts work done, and fails once there has been too much. */
void expander_spend(expander *x, uint32_t steps);

/* Counts a step and a level, which the caller takes off `depth` again. */
void expander_descend(expander *x);

/* The same expansion with nothing remembered, so that its scope can be changed; and the way back.
 */
expander expander_branch(const expander *x);
void expander_rejoin(expander *x, const expander *branch);

/* An expansion of every kind, with no scope. */
expander expander_new(phlat_session *s, expansion_work *work);

/* The lattice and the derived types need resolved operands, whatever kinds were asked for. */
ref expand_wholly(expander *x, ref type);

/* Runs `run` as one whole expansion, and frees its scratch memory. */
expansion expander_run(phlat_session *s, ref type, const expand_scope *scope,
                       ref (*run)(expander *x, ref type));

/* conditional.c */
ref expand_conditional(expander *x, ref type);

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

/* The same for a body that is not to be remembered, or taken for a recursive alias's. */
ref expand_body(expander *x, definition named, ref body);

/* Fails with the cycle that leads from an open definition of the same name to `named`. */
_Noreturn void definition_fail_cycle(phlat_session *s, const definition *named);

/* The unresolved element that names an alias. */
ref definition_key(phlat_session *s, const definition *named);

/* ---- recursion.c ---- */

/* Notes an alias that a sketch has met, and gives what stands for it there. */
ref sketch_alias(expander *x, ref key, ref body);

/* Finds the aliases that are on a cycle with this one, and adds them to `x->work->recursive`. */
void resolve_recursion(expander *x, ref key, ref body);

#endif
