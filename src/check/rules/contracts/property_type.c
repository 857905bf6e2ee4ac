/* A value fits the property that it is written to, and so does an array whose entry is written. */
#include "check/rules/common/sites.h"

static void check(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (!(facts->flags & F_WRITTEN) || (facts->flags & F_REFERENCED))
        return;
    const member_access *access = facts->access;
    for (const member_use *use = access->uses; use < access->uses + access->count; use++) {
        if (!use->declared)
            continue;
        demand wanted = {
            source_at(r, r->parent->at), value_in_use(r->w, &use->types->result, &use->use),
            file_strictness(r) | (use->certain && access->count == 1 ? 0 : SITE_UNCERTAIN)};
        judgement found = judge_site(r, wanted, facts->written);
        if (found.verdict.severity != PHP_FINE) {
            report_misfit(r, &found, "%s", member_title(r->w, use->declared));
            return;
        }
    }
}

const rule_hook HOOK_PROPERTY_TYPE = {check, {N_PROPERTY, N_STATIC_PROPERTY}};
