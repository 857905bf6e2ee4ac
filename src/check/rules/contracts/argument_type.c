/* Each argument of a call or a `new` fits its parameter. */
#include "check/rules/common/sites.h"
#include "check/rules/contracts/calls.h"

static demand parameter_demand(rule_context *r, const call *made, const member_use *use,
                               const parameter *taker, const argument *given) {
    declared_type declared = taker->declared;
    /* The docblock of a reference often describes what comes out of it. */
    if ((taker->flags & IS_BY_REFERENCE) && !taker->out)
        declared.type = declared.native;
    bool own = use->declared && is_builtin(use->declared->file);
    bool certain = is_surely_called(made, use) && !given->uncertain;
    return (demand){source_at(r, given->at), value_in_use(r->w, &declared, &use->use),
                    file_strictness(r) | (own ? SITE_BUILTIN : 0) | (certain ? 0 : SITE_UNCERTAIN)};
}

static void check_argument(rule_context *r, const call *made, const argument *given) {
    EACH_USE (use, &made->target) {
        const parameter *taker = parameter_for(use->types, given);
        if (!taker || !taker->declared.type)
            continue;
        value passed = with_flags(given->given, given->uncertain ? V_LOOSE : 0);
        judgement found = judge_site(r, parameter_demand(r, made, use, taker, given), passed);
        if (found.verdict.severity == PHP_FINE)
            continue;
        const char *callee = callee_title(r, use);
        uint32_t number = (uint32_t)(given - made->arguments) + 1;
        if (taker->name)
            report_misfit(r, &found, "argument %u ($%s) of %s", number,
                          name_text(r->s, taker->name), callee);
        else
            report_misfit(r, &found, "argument %u of %s", number, callee);
        return;
    }
}

static void check(rule_context *r, const syntax *at) {
    const call *made = call_at(r, at);
    for (uint32_t i = 0; made && i < made->count; i++)
        check_argument(r, made, &made->arguments[i]);
}

const rule_hook HOOK_ARGUMENT_TYPE = {check, {CALLING_KINDS}};
