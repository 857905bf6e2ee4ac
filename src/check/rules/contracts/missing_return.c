/* A function that promises a value does not reach its end, and neither does a `never` one. */
#include "check/flow/generators.h"
#include "check/rules/contracts/declared_types.h"

/* Without a native type the end gives null, which a docblock may allow. */
static bool may_end(worker *w, const declared_type *declared) {
    if (declared->native)
        return declared->type == PHLAT_VOID;
    return declared->type == PHLAT_VOID || type_has(w->s, declared->type, HAS_UNRESOLVED) ||
           (bound_cells(w, declared->type) & CELL_NULL &&
            kind_of(declared->type) != PHLAT_KIND_TEMPLATE);
}

/* The end of a generator gives null to getReturn(). */
static void check_generator(rule_context *r, const syntax *at, const signature *types) {
    ref stated = types->result.documented && !types->result.inherited &&
                         !type_has(r->s, types->result.type, HAS_UNRESOLVED)
                     ? generator_argument(r->w, types->result.type, GENERATOR_RETURNED)
                     : PHLAT_MIXED;
    if (stated != PHLAT_VOID && stated != PHLAT_NEVER && !(bound_cells(r->w, stated) & CELL_NULL))
        report(r, WARNING, end_place(r, at, true),
               "%s must return %s in the end, but can get there without a return",
               function_title(r), short_type_text(r->w, stated, 0));
}

static void check(rule_context *r, const syntax *at) {
    const signature *types = signature_declared_at(r, at);
    const syntax *body = child_at(at, FUNCTION_BODY);
    if (!types || !body || r->function->end != REACH_LIVE || r->for_trait_user ||
        (body->flags & IS_BROKEN))
        return;
    if (types->is_generator) {
        check_generator(r, at, types);
        return;
    }
    declared_type declared = types->result;
    if (at->kind == N_HOOK && slice_is(source_at(r, child_at(at, FUNCTION_NAME)), "get") &&
        !declared.type)
        declared.type = declared.native = PHLAT_MIXED;
    /* An empty body that only a docblock types is a stub, or is there to be overridden. */
    if (!declared.type || may_end(r->w, &declared) || (!declared.native && body->size == 1) ||
        (r->member && r->member->at == at &&
         slice_starts(name_slice(r->s, r->member->name), "__construct")))
        return;
    php_verdict verdict =
        r->function->returned.type == PHLAT_NULL || declared.type == PHLAT_NEVER ? ERROR : WARNING;
    if (declared.type == PHLAT_NEVER)
        report(r, verdict, end_place(r, at, true), "%s is declared never, but can reach its end",
               function_title(r));
    else
        report(r, verdict, end_place(r, at, true),
               "%s must return %s, but can reach its end without a return", function_title(r),
               short_type_text(r->w, declared.native ? declared.native : declared.type, 0));
}

const rule_hook HOOK_MISSING_RETURN = {check, {N_FUNCTION, N_METHOD, N_CLOSURE, N_HOOK}};
