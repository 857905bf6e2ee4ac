/* Each variable is set, on every way there, before it is read. */
#include "check/rules/common/rule.h"
#include "check/rules/common/spelling.h"

static bool is_set_here(const rule_context *r, const syntax *at) {
    return at->kind == N_PARAMETER ||
           (at->kind == N_VARIABLE && (facts_of(r, at)->flags & F_WRITTEN));
}

static const char *advice(const rule_context *r, const syntax *variable, slice name) {
    const syntax *root = r->facts->root;
    suggestion found = suggestion_for(name);
    for (const syntax *at = root; at < variable; at++) {
        if (!is_set_here(r, at))
            continue;
        const syntax *other = at->kind == N_PARAMETER ? child_at(at, PARAMETER_VARIABLE) : at;
        offer_name(&found, name_slice(r->s, variable_name(r->s, &r->here.file->tree, other)));
    }
    return did_you_mean(r->s, &found, "$", "");
}

static void check(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (!(facts->flags & (F_UNDEFINED | F_MAYBE_UNDEFINED)) || facts->reach <= REACH_DOUBTFUL)
        return;
    slice name = name_slice(r->s, variable_name(r->s, &r->here.file->tree, at));
    const syntax *parent = r->parent->at;
    bool is_this = slice_equal(name, slice_of("this"));
    if (is_this && (!(facts->flags & F_QUIET) || parent->kind == N_PROPERTY))
        report(r, facts->flags & F_QUIET ? ERROR : REFUSED, source_at(r, at),
               "there is no $this in %s", r->here.owner ? "static code" : "a function");
    else if (facts->flags & F_QUIET)
        return;
    else if (facts->flags & F_UNDEFINED)
        report(r, ERROR, source_at(r, at), "$%.*s is not defined%s", SLICE_FORMAT(name),
               advice(r, at, name));
    else
        report(r, WARNING, source_at(r, at), "$%.*s is not defined on every way here",
               SLICE_FORMAT(name));
}

const rule_hook HOOK_UNDEFINED_VARIABLE = {check, {N_VARIABLE}};
