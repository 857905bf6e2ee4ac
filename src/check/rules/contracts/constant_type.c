/* A constant fits its native type or `@var`, and an enum case its backing type. */
#include "check/model/lineage.h"
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/initial_value.h"

/* Whether the value of `from` needs `sought`, through later constants of its own class. */
static bool depends_on(worker *w, const member *from, const member *sought, unsigned *steps) {
    const syntax *initial = initial_value(from->at);
    const syntax_tree *tree = &from->file->tree;
    for (const syntax *at = initial; initial && at < next_sibling(initial) && *steps > 0; at++) {
        if (at->kind == N_TERNARY || (at->kind == N_BINARY && at->op <= OP_COALESCE))
            at = next_sibling(at) - 1;
        else if (at->kind == N_CLASS_CONSTANT && slice_is(source_of(tree, at + 1), "self")) {
            const member *named =
                own_member(w, from->owner, M_CONSTANT, slice_name(w->s, source_of(tree, at + 2)));
            --*steps;
            if (named && named->kind == M_CONSTANT &&
                (named == sought ||
                 (named->at->start > sought->at->start && depends_on(w, named, sought, steps))))
                return true;
        }
    }
    return false;
}

static void check(rule_context *r, const syntax *at) {
    const signature *types = signature_declared_at(r, at);
    if (!types || r->member->kind == M_PROPERTY || !initial_value(at))
        return;
    enum { MOST_STEPS = 64 };
    if (r->here.owner && !r->for_trait_user &&
        depends_on(r->w, r->member, r->member, &(unsigned){MOST_STEPS})) {
        report(r, ERROR, source_at(r, initial_value(at)), "%s depends on itself",
               member_title(r->w, r->member));
        return;
    }
    ref backing = at->kind == N_CASE ? r->member->owner->backing : 0;
    declared_type declared = backing ? (declared_type){backing, .type = backing} : types->result;
    judgement found = judge_initial_value(r, &declared, initial_value(at));
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "%s", member_title(r->w, r->member));
}

const rule_hook HOOK_CONSTANT_TYPE = {check, {N_DECLARATOR, N_CASE}};
