/* A returned value fits the return type. In a generator it fits the fourth argument of Generator.
 */
#include "check/flow/generators.h"
#include "check/rules/common/sites.h"

static void check(rule_context *r, const syntax *at) {
    const syntax *returned = child_at(at, at->kind == N_RETURN ? 0 : FUNCTION_BODY);
    const signature *types = r->function ? r->function->types : NULL;
    if (!returned || !types || !types->result.type || types->result.type == PHLAT_VOID ||
        returned->kind == N_BLOCK)
        return;
    use_context inside = use_inside(&r->here);
    demand wanted = {source_at(r, returned), value_in_use(r->w, &types->result, &inside),
                     file_strictness(r)};
    if (types->is_generator)
        wanted.expected = (value){
            generator_argument(r->w, wanted.expected.type, GENERATOR_RETURNED), PHLAT_MIXED};
    judgement found = judge_site(r, wanted, value_at(r, returned));
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "the result of %s",
                      r->here.outer || !r->member ? "a closure" : member_title(r->w, r->member));
}

const rule_hook HOOK_RETURN_TYPE = {check, {N_RETURN, N_ARROW, N_HOOK}};
