/* Inference of a call's templates. All of an inference lives in scratch memory.
 *
 *     inference call = {0};
 *     for (each argument)
 *         infer_standin(s, &call, parameter, argument);
 *     ref result = infer_result(s, &call, returns, NULL, options);
 *
 * Give every type as written; these functions expand them. */
#ifndef PHLAT_CORE_GENERICS_INFER_H
#define PHLAT_CORE_GENERICS_INFER_H

#include "core/generics/expand.h"
#include "core/inspect/template_index.h"

typedef struct {
    uint32_t variable; /* An index into `variables`. */
    ref type;
    phlat_bound_kind kind;
    bool assumed; /* The argument left it open, so it yields to every other bound. */
    /* Where an argument could match several members of a union, each gives the bounds of one
     * *alternative* of a *choice*. Choices count from 1, and the bounds of each stand together. */
    uint32_t choice, alternative;
} inferred_bound;

/* `type` was inferred for the template `variable`, and does not refine `bound`. */
typedef struct {
    ref variable, type, bound;
} violation;

/* All zeroes is a new inference, of every template that it meets. */
typedef struct {
    ref_list variables; /* Template elements, in the order met, with any bound that they state. */
    bool closed;        /* Other templates are fixed types. */
    bool flag_unchosen; /* Give PHLAT_FLOW_TEMPLATE_DEFAULT to a template that nothing bound. */
    inferred_bound *bounds;
    uint32_t bound_count, bound_capacity, choice_count;
    template_index *index; /* Of `variables`, once they are many. */
    arena *memory;         /* Where these lists grow, if not in scratch memory. */

    /* Set by infer_result(): one binding for each of `variables`, and the violations. */
    binding *bindings;
    violation *violations;
    uint32_t violation_count;
} inference;

/* Names a template to infer. Once one is named, only those named are inferred. */
void infer_declare(phlat_session *s, inference *call, ref variable);

/* The index of a template among `variables`, or their count if it is not inferred. */
uint32_t infer_variable(const phlat_session *s, const inference *call, ref type);

/* Unless the inference is closed, adds the templates in `type` to its variables. */
void infer_notice(phlat_session *s, inference *call, ref type);

/* The bound that a template states, else the world's, as written. */
ref infer_declared_bound(phlat_session *s, ref variable);

void infer_add(phlat_session *s, inference *call, inferred_bound bound);

/* Adds the bounds that passing `argument` for `parameter` implies. */
void infer_standin(phlat_session *s, inference *call, ref parameter, ref argument);

/* Solves the bounds, checks them under `options`, and gives `returns` expanded with the solution.
 * `scope`, unless NULL, gives `self` and its kin, and bindings of what is not inferred. */
ref infer_result(phlat_session *s, inference *call, ref returns, const expand_scope *scope,
                 const phlat_options *options);

/* A template element without the bound that it states: the name of a binding in an answer. */
ref template_unbounded(phlat_session *s, ref variable);

#endif
