/* Each argument of a call or a `new` fits its parameter. */
#include "check/rules/common/sites.h"

static demand parameter_demand(rule_context *r, const call *made, const member_use *use,
                               const parameter *taker, const argument *given) {
    declared_type declared = taker->declared;
    /* The docblock of a reference often describes what comes out of it. */
    if ((taker->flags & IS_BY_REFERENCE) && !taker->out)
        declared.type = declared.native;
    bool own = use->declared && is_builtin(use->declared->file);
    /* An override may take more than the method that is seen. */
    bool certain = use->certain && (use->fixed || !use->declared) && made->target.count == 1 &&
                   !given->uncertain;
    return (demand){source_at(r, given->at), value_in_use(r->w, &declared, &use->use),
                    file_strictness(r) | (own ? SITE_BUILTIN : 0) | (certain ? 0 : SITE_UNCERTAIN)};
}

static void check_argument(rule_context *r, const call *made, const argument *given) {
    for (const member_use *use = made->target.uses; use < made->target.uses + made->target.count;
         use++) {
        const parameter *taker = parameter_for(use->types, given);
        if (!taker || !taker->declared.type)
            continue;
        value passed = with_flags(given->given, given->uncertain ? V_LOOSE : 0);
        judgement found = judge_site(r, parameter_demand(r, made, use, taker, given), passed);
        if (found.verdict.severity == PHP_FINE)
            continue;
        const char *callee = use->declared ? member_title(r->w, use->declared) : "a callable";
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
    const call *made = facts_of(r, at)->call;
    if (!made || (facts_of(r, at)->flags & F_FOREIGN))
        return;
    for (uint32_t i = 0; i < made->count; i++)
        check_argument(r, made, &made->arguments[i]);
}

const rule_hook HOOK_ARGUMENT_TYPE = {
    check, {N_CALL, N_METHOD_CALL, N_STATIC_CALL, N_NEW, N_ATTRIBUTE, N_BINARY}};
