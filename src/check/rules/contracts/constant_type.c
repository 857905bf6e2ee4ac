/* A constant fits its native type or `@var`, and an enum case its backing type. */
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/initial_value.h"

static void check(rule_context *r, const syntax *at) {
    const signature *types = signature_declared_at(r, at);
    if (!types || r->member->kind == M_PROPERTY || !initial_value(at))
        return;
    ref backing = at->kind == N_CASE ? r->member->owner->backing : 0;
    declared_type declared = backing ? (declared_type){backing, .type = backing} : types->result;
    judgement found = judge_initial_value(r, &declared, initial_value(at));
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "%s", member_title(r->w, r->member));
}

const rule_hook HOOK_CONSTANT_TYPE = {check, {N_DECLARATOR, N_CASE}};
