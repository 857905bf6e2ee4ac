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

/* Whether the function names the variable anywhere, or may set variables without naming them. */
static bool may_have_variable(const rule_context *r, ref name) {
    const syntax *root = r->facts->root;
    for (const syntax *at = root; at < next_sibling(root); at++)
        if ((at->kind == N_VARIABLE && variable_name(r->s, &r->here.file->tree, at) == name) ||
            at->kind == N_VARIABLE_VARIABLE || at->kind == N_INCLUDE || at->kind == N_EVAL ||
            at->kind == N_UNREAD ||
            (at->kind == N_CALL && slice_is(unrooted(source_at(r, at + 1)), "extract")))
            return true;
    return false;
}

static void check_compact(rule_context *r, const syntax *at) {
    const call *made = facts_of(r, at)->call;
    if (!made || !r->member || !slice_is(builtin_called(r->s, made), "compact"))
        return;
    for (const syntax *each = at; each < next_sibling(at); each++) {
        bool is_name = each->kind == N_STRING && each[-1].kind == N_NONE &&
                       (each[-2].kind == N_ARGUMENT || each[-2].kind == N_ITEM);
        ref name = is_name ? literal_string(r->s, value_at(r, each).type) : 0;
        if (name && !slice_is(name_slice(r->s, name), "this") && !may_have_variable(r, name))
            report(r, ERROR, source_at(r, each), "$%s is not defined%s", name_text(r->s, name),
                   advice(r, each, name_slice(r->s, name)));
        else if (each > at && each->kind >= N_INT && each->kind != N_ARRAY &&
                 each->kind != N_ITEM && each->kind != N_ARGUMENTS && each->kind != N_ARGUMENT)
            each = next_sibling(each) - 1;
    }
}

/* Where the types rule the code out, only a name that nothing has set so far is surely a slip. */
static bool is_set_earlier(const rule_context *r, const syntax *variable) {
    for (const syntax *at = r->facts->root; at < variable; at++)
        if (at->kind == N_VARIABLE && !(facts_of(r, at)->flags & F_UNDEFINED) &&
            slice_equal(source_at(r, at), source_at(r, variable)))
            return true;
    return false;
}

static void check_variable(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (!(facts->flags & (F_UNDEFINED | F_MAYBE_UNDEFINED)) ||
        (facts->flags & (F_FOREIGN | F_QUIET)))
        return;
    if (facts->reach <= REACH_DOUBTFUL &&
        (!(facts->flags & F_UNDEFINED) || slice_is(source_at(r, at), "$this") ||
         is_set_earlier(r, at)))
        return;
    slice name = name_slice(r->s, variable_name(r->s, &r->here.file->tree, at));
    if (slice_equal(name, slice_of("this")))
        report(r, REFUSED, source_at(r, at), "there is no $this in %s",
               r->here.owner ? "static code" : "a function");
    else if (facts->flags & F_UNDEFINED)
        report(r, ERROR, source_at(r, at), "$%.*s is not defined%s", SLICE_FORMAT(name),
               advice(r, at, name));
    else
        report(r, WARNING, source_at(r, at), "$%.*s is not defined on every way here",
               SLICE_FORMAT(name));
}

static void check(rule_context *r, const syntax *at) {
    (at->kind == N_CALL ? check_compact : check_variable)(r, at);
}

const rule_hook HOOK_UNDEFINED_VARIABLE = {check, {N_VARIABLE, N_CALL}};
