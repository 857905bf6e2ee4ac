/* Each variable is set, on every way there, before it is read. */
#include "check/rules/common/earlier_tests.h"
#include "check/rules/common/spelling.h"
#include "check/rules/symbols/set_together.h"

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

static ref name_at(const rule_context *r, const syntax *at) {
    return at->kind == N_STRING ? literal_string(r->s, value_at(r, at).type)
                                : variable_name(r->s, &r->here.file->tree, at);
}

/* Whether the variable stands somewhere before, where `flags` are all there, or else all absent. */
static bool stands_earlier(const rule_context *r, const syntax *variable, uint16_t flags,
                           bool there) {
    ref name = name_at(r, variable);
    for (const syntax *at = r->facts->root; at < variable; at++)
        if (at->kind == N_VARIABLE && (facts_of(r, at)->flags & flags) == (there ? flags : 0) &&
            name_at(r, at) == name)
            return true;
    return false;
}

/* A write makes an array of a variable that is not set, but no object. */
static bool needs_object(const rule_context *r, const syntax *at) {
    const syntax *user = r->parent->at;
    uint16_t own = facts_of(r, at)->flags & (F_UNDEFINED | F_MAYBE_UNDEFINED | F_QUIET);
    return user->kind == N_PROPERTY && at == user + 1 &&
           (facts_of(r, user)->flags & (F_WRITTEN | F_UNSET)) == F_WRITTEN &&
           !stands_earlier(r, at, own, true);
}

/* PHP sets this variable in the very function that opens a stream, and in no other. */
static void check_response_header(rule_context *r, const syntax *variable) {
    for (const syntax *at = variable; --at >= r->facts->root;)
        if ((at->kind == N_CALL && next_sibling(at) <= variable) || at->kind == N_INCLUDE ||
            (at->kind == N_VARIABLE && same_code(r, at, variable)))
            return;
        else if (is_function_like(at) && next_sibling(at) > variable && at->kind != N_ARROW)
            break;
    if (r->function && (facts_of(r, variable)->flags & (F_READ | F_QUIET | F_STABLE)) == F_READ)
        report(r, WARNING, source_at(r, variable),
               "$http_response_header is not defined: this function has made no request");
}

static void check_variable(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (slice_equal(source_at(r, at), slice_of("$http_response_header")))
        check_response_header(r, at);
    if (!(facts->flags & (F_UNDEFINED | F_MAYBE_UNDEFINED)) ||
        ((facts->flags & F_QUIET) && !needs_object(r, at)))
        return;
    /* Where the types rule the code out, or it is for another installation, only a name that
     * nothing has set so far is surely a slip. */
    if ((facts->reach <= REACH_DOUBTFUL || (facts->flags & F_FOREIGN)) &&
        (!(facts->flags & F_UNDEFINED) || slice_is(source_at(r, at), "$this") ||
         stands_earlier(r, at, F_UNDEFINED, false)))
        return;
    slice name = name_slice(r->s, name_at(r, at));
    if (slice_equal(name, slice_of("this")))
        report(r, REFUSED, source_at(r, at), "there is no $this in %s",
               r->here.owner ? "static code" : "a function");
    else if (facts->flags & F_UNDEFINED)
        report(r, ERROR, source_at(r, at), "$%.*s is not defined%s", SLICE_FORMAT(name),
               advice(r, at, name));
    else if (!is_read_where_set(r, at))
        report(r, WARNING, source_at(r, at), "$%.*s is not defined on every way here",
               SLICE_FORMAT(name));
}

static void check_compact(rule_context *r, const syntax *at) {
    const call *made = facts_of(r, at)->call;
    if (!made || !slice_is(builtin_called(r->s, made), "compact"))
        return;
    for (const syntax *each = at; each < next_sibling(at); each++)
        if (each->kind == N_STRING)
            check_variable(r, each);
}

static void check(rule_context *r, const syntax *at) {
    (at->kind == N_CALL ? check_compact : check_variable)(r, at);
}

const rule_hook HOOK_UNDEFINED_VARIABLE = {check, {N_VARIABLE, N_CALL}};
