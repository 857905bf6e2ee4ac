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
        demand wanted = parameter_demand(r, made, use, taker, given);
        if (given->as_closure && may_be(r->w, wanted.expected.type, CELLS_STRING) &&
            !refines(r->w, passed.type, wanted.expected.type))
            passed = (value){given->as_closure, PHLAT_MIXED, passed.flags & ~(uint32_t)V_EXACT};
        judgement found = judge_site(r, wanted, passed);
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

static void check_offset_argument(rule_context *r, const member_use *use, uint32_t position,
                                  const syntax *at, value given) {
    const parameter *taker = use->declared ? parameter_at(use->types, position) : NULL;
    if (!taker || !taker->declared.type)
        return;
    demand wanted = {source_at(r, at), value_in_use(r->w, &taker->declared, &use->use),
                     file_strictness(r) | SITE_UNCERTAIN | SITE_UNCOUNTED};
    judgement found = judge_site(r, wanted, given);
    if (found.verdict.severity > PHP_NOTE)
        report_misfit(r, &found, "the %s for %s", position ? "value" : "key", callee_title(r, use));
}

/* `$object[$key]` calls offsetGet(), and `$object[$key] = $value` offsetSet(). */
static void check_offset(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    const syntax *key = child_at(at, 1);
    bool writes =
        (facts->flags & (F_WRITTEN | F_REFERENCED)) == F_WRITTEN && r->parent->at->kind != N_INDEX;
    if (!facts->access || facts->access->count != 1 || ((facts->flags & F_QUIET) && !writes))
        return;
    if (key)
        check_offset_argument(r, facts->access->uses, 0, key, value_at(r, key));
    if (writes)
        check_offset_argument(r, facts->access->uses, 1, r->parent->at, facts->written);
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_INDEX) {
        check_offset(r, at);
        return;
    }
    const call *made = call_at(r, at);
    for (uint32_t i = 0; made && i < made->count; i++)
        check_argument(r, made, &made->arguments[i]);
}

const rule_hook HOOK_ARGUMENT_TYPE = {check, {CALLING_KINDS, N_INDEX}};
