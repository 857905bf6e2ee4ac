/* A reference is given something that can be written, and is left with a value of its type. */
#include "check/rules/common/sites.h"
#include "check/rules/contracts/calls.h"
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/reference_writes.h"

/* ---- The caller ---- */

static bool may_return_reference(const rule_context *r, const syntax *at) {
    const member_access *callee = facts_of(r, at)->access;
    bool may = !callee || callee->unknown || callee->count == 0;
    for (uint32_t i = 0; !may && i < callee->count; i++)
        may = !callee->uses[i].declared || (callee->uses[i].declared->at->flags & IS_BY_REFERENCE);
    return may;
}

static void check_argument(rule_context *r, const call *made, const argument *given) {
    const syntax *at = given->at;
    const member_use *use = made->target.uses;
    const parameter *taker = parameter_for(use->types, given);
    if (made != facts_of(r, r->at)->call || !taker ||
        (taker->flags & (IS_BY_REFERENCE | IS_PREFER_REFERENCE)) != IS_BY_REFERENCE ||
        given->spread ||
        (at->kind >= N_VARIABLE && at->kind <= N_STATIC_PROPERTY &&
         !(at->kind == N_PROPERTY && (at->flags & IS_NULLSAFE))))
        return;
    bool is_call = at->kind >= N_CALL && at->kind <= N_STATIC_CALL;
    if (is_call && may_return_reference(r, at))
        return;
    /* For the result of a call PHP only gives a notice. */
    bool is_constant = at->kind <= N_ARRAY || at->kind == N_CLASS_CONSTANT;
    report(r,
           !is_constant                  ? WARNING
           : is_surely_called(made, use) ? REFUSED
                                         : ERROR,
           source_at(r, at), "argument %u of %s is passed by reference, so it must be a variable",
           (uint32_t)(given - made->arguments) + 1, callee_title(r, use));
}

/* ---- The callee ---- */

static value promise_of(rule_context *r, const parameter *taker) {
    use_context inside = use_inside(&r->here);
    declared_type promised = {.type = taker->out ? taker->out : taker->declared.type};
    return value_in_use(r->w, &promised, &inside);
}

static void check_left(rule_context *r, const parameter *taker, slice place, value left) {
    value expected = promise_of(r, taker);
    judgement found = judge_site(r, (demand){place, expected, SITE_STRICT | SITE_UNCOUNTED}, left);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "what %s leaves in $%s", function_title(r),
                      name_text(r->s, taker->name));
}

static bool is_variable(const rule_context *r, const syntax *at, ref name) {
    return at->kind == N_VARIABLE && variable_name(r->s, &r->here.file->tree, at) == name;
}

/* Each value that the body gives it may be the last, and so may the one that came in. */
static void check_parameter(rule_context *r, const syntax *body, const parameter *taker) {
    uint32_t findings = r->file->out->remarks.count;
    value left = facts_of(r, taker->at)->value;
    if (left.type &&
        fit_of(r->w, left.type, promise_of(r, taker).type, left.flags).verdict == ALL_FIT)
        return;
    for (const syntax *at = body; at < next_sibling(body); at++)
        if (is_class_like(at) || is_function_like(at))
            at = next_sibling(at) - 1;
        else if ((facts_of(r, at)->flags & F_WRITTEN) && is_variable(r, at, taker->name))
            check_left(r, taker, source_at(r, at), facts_of(r, at)->written);
    if (left.type && findings == r->file->out->remarks.count)
        check_left(r, taker, body->size > 1 ? end_place(r, r->at, false) : source_at(r, taker->at),
                   left);
}

static void check_function(rule_context *r, const syntax *at) {
    const signature *types = signature_declared_at(r, at);
    const syntax *body = child_at(at, FUNCTION_BODY);
    for (uint32_t i = 0; types && body && i < types->parameter_count; i++) {
        const parameter *taker = &types->parameters[i];
        if ((taker->flags & (IS_BY_REFERENCE | IS_VARIADIC)) == IS_BY_REFERENCE &&
            (taker->out || (taker->declared.type && at->kind != N_CLOSURE)))
            check_parameter(r, body, taker);
    }
}

static void check_returned(rule_context *r, const syntax *at) {
    const syntax *returned = child_at(at, 0);
    const enclosing *function = r->parent;
    while (function && !is_function_like(function->at))
        function = function->outer;
    if (returned && function &&
        (function->at->flags & (IS_BY_REFERENCE | IS_GENERATOR)) == IS_BY_REFERENCE &&
        (returned->kind < N_VARIABLE || returned->kind == N_CLASS_CONSTANT ||
         returned->kind == N_NEW || (returned->kind >= N_BINARY && returned->kind <= N_EMPTY)))
        report(r, WARNING, source_at(r, returned),
               "%s returns a reference, so this must be a variable", function_title(r));
}

static void check(rule_context *r, const syntax *at) {
    if (is_function_like(at)) {
        check_function(r, at);
        return;
    }
    if (at->kind == N_BIND || (at->kind >= N_BLOCK && at->kind <= N_HALT)) {
        (at->kind == N_RETURN ? check_returned : check_reference_writes)(r, at);
        return;
    }
    const call *made = call_at(r, at);
    for (uint32_t i = 0; made && made->target.count > 0 && i < made->count; i++)
        check_argument(r, made, &made->arguments[i]);
}

const rule_hook HOOK_ARGUMENT_REFERENCE = {
    check, {CALLING_KINDS, BINDING_KINDS, N_RETURN, N_FUNCTION, N_METHOD, N_CLOSURE}};
