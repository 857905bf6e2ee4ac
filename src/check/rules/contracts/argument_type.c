/* Each argument of a call or a `new` fits its parameter. */
#include "check/rules/common/sites.h"
#include "check/rules/contracts/argument_values.h"
#include "check/rules/contracts/calls.h"
#include "check/rules/contracts/given_literals.h"

static demand parameter_demand(rule_context *r, const call *made, const member_use *use,
                               const parameter *taker, const argument *given) {
    bool own = use->declared && is_builtin(use->declared->file);
    bool certain = is_surely_called(made, use) && !given->uncertain;
    bool forwarded = made != facts_of(r, r->at)->call;
    return (demand){source_at(r, given->at), value_in_use(r->w, &taker->declared, &use->use),
                    (forwarded ? SITE_UNCOUNTED : file_strictness(r)) | (own ? SITE_BUILTIN : 0) |
                        (certain ? 0 : SITE_UNCERTAIN)};
}

/* Of several callees that take different things, the code mostly knows which gets what. */
static bool callees_differ(rule_context *r, const call *made, const argument *given, ref expected) {
    for (uint32_t i = 0; made->target.count > 1 && i < made->target.count; i++) {
        const member_use *use = &made->target.uses[i];
        const parameter *taker = parameter_for(use->types, given);
        if (!taker || value_in_use(r->w, &taker->declared, &use->use).type != expected)
            return true;
    }
    return false;
}

static value as_closure(const argument *given, value passed) {
    return given->as_closure
               ? (value){given->as_closure, PHLAT_MIXED, passed.flags & ~(uint32_t)V_EXACT}
               : passed;
}

/* One of PHP's own functions converts what it gives to a callback, in any file. */
static judgement judge_callback(rule_context *r, const argument *given) {
    demand wanted = {source_at(r, given->at), given->called_as, SITE_UNCOUNTED};
    value callback = as_closure(given, given->given);
    judgement found = {0};
    if (wanted.expected.type && kind_of(callback.type) == PHLAT_KIND_CALLABLE)
        found = judge_site(r, wanted, with_flags(callback, wanted.expected.flags));
    return found;
}

/* A library often takes more than its docblock says, and its users cannot mend that. */
static bool only_library_docblock_objects(rule_context *r, const member_use *use,
                                          const judgement *found) {
    return found->verdict.severity == PHP_ERROR && use->declared &&
           use->declared->file->in_library && !is_builtin(use->declared->file) &&
           fit_of(r->w, found->given, found->wanted.expected.native, 0).verdict == ALL_FIT;
}

static judgement judge_argument(rule_context *r, const call *made, const member_use *use,
                                const parameter *taker, const argument *given) {
    demand wanted = parameter_demand(r, made, use, taker, given);
    value passed = given->given;
    /* The docblock of a reference often describes what comes out of it. */
    if ((taker->flags & IS_BY_REFERENCE) && !taker->out &&
        (may_be(r->w, passed.type, CELL_NULL) ||
         !lies_within(r->w, wanted.expected.type, CELLS_SCALAR | CELL_NULL)))
        wanted.expected.type = wanted.expected.native;
    if (given->uncertain || callees_differ(r, made, given, wanted.expected.type))
        passed.flags |= V_LOOSE;
    /* What a loose collection hands to a callback may be narrower than its type says. */
    if (may_be(r->w, passed.type, CELL_OBJECT) &&
        type_has(r->s, taker->declared.type, HAS_TEMPLATE))
        passed.flags |= made->target.receiver.flags & V_LOOSE;
    if (given->as_closure &&
        (may_be(r->w, wanted.expected.type, CELLS_STRING) ||
         kind_of(taker->declared.type) == PHLAT_KIND_TEMPLATE) &&
        !refines(r->w, passed.type, wanted.expected.type))
        passed = as_closure(given, passed);
    if (taker->declared.type == PHLAT_NEVER && passed.type != PHLAT_NEVER &&
        !(passed.flags & V_DOUBTS) && !is_unknown(r->w, passed.type) &&
        facts_of(r, r->at)->reach == REACH_LIVE)
        return (judgement){ERROR, wanted, passed.type, passed.type, "this line can be reached"};
    judgement found = judge_expression(
        r, wanted,
        given->spread || type_has(r->s, taker->declared.type, HAS_TEMPLATE) ? NULL : given->at,
        with_flags(passed, given->called_as.flags));
    found = found.verdict.severity == PHP_FINE ? judge_callback(r, given) : found;
    if ((taker->flags & IS_BY_REFERENCE) && found.verdict.severity == PHP_NOTE &&
        !may_be(r->w, found.given, CELL_NULL) &&
        !may_be(r->w, found.given, whole_families(may_of(r->w, wanted.expected.type))) &&
        !may_be(r->w, wanted.expected.type, CELLS_FLOAT)) {
        found.verdict = WARNING;
        found.consequence = "as it is a reference, PHP converts the caller's variable";
    } else if (given->called_as.type && found.verdict.severity == PHP_ERROR &&
               kind_of(found.given) == PHLAT_KIND_CALLABLE) {
        found.verdict = WARNING;
        found.consequence = "it does not fit what it is called with";
    } else if (only_library_docblock_objects(r, use, &found)) {
        found.verdict = WARNING;
        found.consequence = "no value can fit, going by the library's docblock";
    }
    return found;
}

/* Each required parameter that is left gets an item of a final spread, whatever its keys. */
static const parameter *parameter_judged(const call *made, const signature *types,
                                         const argument *given) {
    const parameter *taker = parameter_for(types, given);
    bool is_sole_spread = given->uncertain && given == made->arguments + made->count - 1 &&
                          (given == made->arguments || !given[-1].uncertain);
    return !taker && is_sole_spread && given->position < types->required_count
               ? &types->parameters[given->position]
               : taker;
}

/* A `Box<covariant Pet>` may be a box of any one kind of pet, so none can be put in. */
static bool is_read_only_argument(const rule_context *r, const member_use *use,
                                  const parameter *taker) {
    ref receiver = use->use.receiver;
    const class_decl *decl = kind_of(taker->declared.type) == PHLAT_KIND_TEMPLATE && receiver &&
                                     kind_of(receiver) == PHLAT_KIND_OBJECT
                                 ? class_of_type(r->w, receiver)
                                 : NULL;
    for (uint32_t i = 0; decl && i < decl->templates.count && i < node_of(r->s, receiver)->count;
         i++)
        if (decl->templates.at[i].type == taker->declared.type)
            return decl->templates.at[i].variance == VARIANCE_INVARIANT &&
                   (element_of(r->s, receiver)->parts[i].flags & PHLAT_PART_COVARIANT) &&
                   (use->types->result.type == PHLAT_VOID ||
                    is_late_bound(r->s,
                                  use->types->result.type ? use->types->result.type : PHLAT_MIXED));
    return false;
}

static void check_argument(rule_context *r, const call *made, const argument *given) {
    EACH_USE (use, &made->target) {
        const parameter *taker = parameter_judged(made, use->types, given);
        if (!taker || !taker->declared.type)
            continue;
        judgement found = judge_argument(r, made, use, taker, given);
        if (found.verdict.severity == PHP_FINE && is_read_only_argument(r, use, taker))
            report(r, WARNING, source_at(r, given->at),
                   "nothing can safely be given to %s: %s does not say exactly what it holds",
                   callee_title(r, use), short_type_text(r->w, use->use.receiver, 0));
        if (found.verdict.severity == PHP_FINE)
            continue;
        uint32_t number = (uint32_t)(given - made->arguments) + 1;
        if (taker->name)
            report_misfit(r, &found, "argument %u ($%s) of %s", number,
                          name_text(r->s, taker->name), callee_title(r, use));
        else
            report_misfit(r, &found, "argument %u of %s", number, callee_title(r, use));
        return;
    }
}

static void check_implied_argument(rule_context *r, const member_use *use, uint32_t position,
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
        check_implied_argument(r, facts->access->uses, 0, key, value_at(r, key));
    if (writes)
        check_implied_argument(r, facts->access->uses, 1, r->parent->at, facts->written);
}

/* A property that the class lacks goes to __get() or __set(), whose templates are held to their
 * bounds. */
static void check_overloaded(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    const member_access *access = facts->access;
    bool writes = r->parent->at->kind == N_ASSIGN && at == r->parent->at + 1;
    if (!access || access->count > 0 || !access->name || (!writes && (facts->flags & F_QUIET)))
        return;
    const class_decl *decl = class_of_type(r->w, access->receiver.type);
    const member *method = decl ? find_method(r->w, decl, writes ? "__set" : "__get") : NULL;
    if (!method || (access->receiver.flags & V_LOOSE) || lineage_of(r->w, decl)->unknown_members)
        return;
    member_use use = {method, signature_of(r->w, method), {access->receiver.type}};
    template_list own = use.types->templates;
    binding *bounds = SCRATCH(r->s, binding, own.count);
    for (uint32_t i = 0; i < own.count; i++)
        bounds[i] = binding_for(r->s, own.at[i].type,
                                written_in_use(r->w, own.at[i].bound, &use.use, NULL));
    use.use.bindings = (binding_span){bounds, own.count};
    check_implied_argument(r, &use, 0, child_at(at, 1), certainly(access->name));
    if (writes)
        check_implied_argument(r, &use, 1, r->parent->at, facts->written);
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_INDEX || at->kind == N_PROPERTY) {
        (at->kind == N_INDEX ? check_offset : check_overloaded)(r, at);
        return;
    }
    const call *made = call_at(r, at);
    /* Of the classes that a loose receiver may be, nobody can tell which is meant. */
    if (made && (made->target.receiver.flags & V_LOOSE) &&
        (made->target.count > 1 || made->target.unknown || made->target.lacking != PHLAT_NEVER) &&
        made->target.kind == M_METHOD)
        return;
    uint32_t earlier = r->file->out->remarks.count;
    for (uint32_t i = 0; made && i < made->count; i++)
        check_argument(r, made, &made->arguments[i]);
    if (made && earlier == r->file->out->remarks.count)
        check_argument_values(r, made);
}

const rule_hook HOOK_ARGUMENT_TYPE = {check, {CALLING_KINDS, N_INDEX, N_PROPERTY}};
