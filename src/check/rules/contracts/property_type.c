/* A value fits the property that it is written to, and so does an array whose entry is written. */
#include "check/flow/eloquent.h"
#include "check/rules/common/sites.h"
#include "check/rules/contracts/calls.h"
#include "check/rules/contracts/declared_types.h"

/* A `set` hook may take more than its property holds. Inside the hooks, it is passed by. */
static declared_type written_type(rule_context *r, const member_use *use) {
    const member *property = use->declared;
    const syntax *hooks = r->member == property ? NULL : hooks_of(property);
    EACH_CHILD (hook, hooks) {
        if (hook->kind != N_HOOK || !child_at(hook, FUNCTION_PARAMETERS))
            continue;
        lexical there = lexical_of(r->w, property);
        there.pool = &r->s->scratch;
        const signature *types = inner_signature(&there, hook);
        const declared_type *taken = &types->parameters[0].declared;
        if (types->parameter_count > 0 &&
            (taken->documented || taken->native != use->types->result.native))
            return *taken;
    }
    return use->types->result;
}

static bool fits(rule_context *r, const member_use *use, slice source, bool certain, value given) {
    declared_type declared =
        use->declared ? written_type(r, use) : (declared_type){.type = use->result.type};
    demand wanted = {source, value_in_use(r->w, &declared, &use->use),
                     file_strictness(r) | (certain ? 0 : SITE_UNCERTAIN)};
    judgement found = judge_site(r, wanted, given);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "%s",
                      use->declared ? member_title(r->w, use->declared) : "this property");
    return found.verdict.severity == PHP_FINE;
}

/* `set => value` stores that value. */
static void check_short_setter(rule_context *r, const syntax *hook) {
    const syntax *body = child_at(hook, FUNCTION_BODY);
    if (body && body->kind != N_BLOCK &&
        slice_is(source_at(r, child_at(hook, FUNCTION_NAME)), "set"))
        fits(r, &(member_use){r->member, signature_of(r->w, r->member), use_inside(&r->here)},
             source_at(r, body), true, value_at(r, body));
}

/* What `++` or `--` makes of a declared range is exact, and `=&` brings the value of its source. */
static value value_written(const rule_context *r, const syntax *at) {
    const syntax *user = r->parent->at;
    value written = facts_of(r, at)->written;
    if (user->kind == N_BIND && at == user + 1 && next_sibling(at)->kind == N_VARIABLE &&
        !(facts_of(r, next_sibling(at))->flags & F_MAYBE_MISSING))
        return value_at(r, next_sibling(at));
    if (user->kind == N_STEP && !(value_at(r, at).flags & V_DOUBTS))
        written.flags &= ~(uint32_t)V_COARSE;
    return written;
}

static void check(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (at->kind == N_HOOK)
        check_short_setter(r, at);
    if (!(facts->flags & F_WRITTEN) || (facts->flags & F_FOREIGN))
        return;
    const member_access *access = facts->access;
    EACH_USE (use, access)
        if ((use->declared || use->result.native == PHLAT_MIXED) && !is_cast_column(r->w, use) &&
            !fits(r, use, source_at(r, r->parent->at),
                  use->certain && access->count == 1 && !(facts->flags & F_REFERENCED),
                  value_written(r, at)))
            return;
}

const rule_hook HOOK_PROPERTY_TYPE = {check, {N_PROPERTY, N_STATIC_PROPERTY, N_HOOK}};
