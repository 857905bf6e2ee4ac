/* A default fits its parameter or property. */
#include "check/model/written_types.h"
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/initial_value.h"

static void check_parameter(rule_context *r, const parameter *taker) {
    const syntax *initial = taker->at ? initial_value(taker->at) : NULL;
    if (!initial)
        return;
    declared_type declared = taker->declared;
    /* `null` makes the type of a parameter nullable, but not that of the property it declares. */
    if ((taker->at->flags & (IS_VISIBILITY | IS_READONLY)) && taker->initial == PHLAT_NULL)
        declared.type = declared.native =
            native_type(&r->here, child_at(taker->at, PARAMETER_TYPE));
    if (initial->kind == N_STRING && declared.native &&
        kind_of(drop_families(r->w, declared.native, CELL_NULL)) == PHLAT_KIND_CALLABLE) {
        report(r, REFUSED, source_at(r, initial),
               "a string cannot be the default of the callable $%s", name_text(r->s, taker->name));
        return;
    }
    judgement found = judge_initial_value(r, &declared, initial);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "the default of $%s of %s", name_text(r->s, taker->name),
                      function_title(r));
}

static void check_property(rule_context *r, const declared_type *declared, const syntax *initial) {
    /* A property without a native type starts as null in any case. */
    if (!initial || (!declared->native && value_at(r, initial).type == PHLAT_NULL))
        return;
    judgement found = judge_initial_value(r, declared, initial);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "the default of %s", member_title(r->w, r->member));
}

static void check(rule_context *r, const syntax *at) {
    const signature *types = signature_declared_at(r, at);
    if (types && at->kind == N_DECLARATOR && r->member->kind == M_PROPERTY)
        check_property(r, &types->result, initial_value(at));
    for (uint32_t i = 0; types && i < types->parameter_count; i++)
        check_parameter(r, &types->parameters[i]);
}

const rule_hook HOOK_DEFAULT_TYPE = {check, {DECLARING_KINDS}};
