/* A call gives each required parameter one argument, and none that has no parameter. */
#include "check/flow/calls.h"
#include "check/model/lineage.h"
#include "check/rules/contracts/calls.h"
#include "check/types/arrays.h"

/* An override may add a default, or name a parameter otherwise. */
static php_verdict failure(const call *made, const member_use *use) {
    if (is_surely_called(made, use))
        return REFUSED;
    return made->target.count > 1 || (use->declared && !use->fixed) ? WARNING : ERROR;
}

/* A callable whose docblock names its parameters otherwise may still have that name. */
static php_verdict failure_of_name(const call *made, const member_use *use, const argument *given) {
    if (!use->declared && !use->certain)
        return WARNING;
    return given->spread && rests_on_docblock(given->given) ? ERROR : failure(made, use);
}

/* The string keys of what is spread are names too. */
static bool is_named(const rule_context *r, const argument *given) {
    ref keys = given->spread ? array_keys_of(r->w, value_at(r, given->at).type) : PHLAT_NEVER;
    return given->name || (keys != PHLAT_NEVER && lies_within(r->w, keys, CELLS_STRING));
}

/* On a class, the mark warns a library's users, and not its other classes that have it too. */
static bool forbids_names(const rule_context *r, const member_use *use) {
    const class_decl *owner = use->declared ? use->declared->owner : NULL;
    uint32_t marks = owner ? owner->marks & ~(r->here.owner ? r->here.owner->marks : 0) : 0;
    return (use->types->marks | marks) & MARK_NO_NAMED_ARGUMENTS;
}

/* Of PHP's own variadic functions, only those that call something else collect further names. */
static bool takes_any_name(const rule_context *r, const member *callee) {
    static const char *const PASSERS[] = {"call",     "call_user_func", "invoke",
                                          "__invoke", "newInstance",    "start"};
    if (!callee || !is_builtin(callee->file))
        return true;
    for (size_t i = 0; i < COUNT_OF(PASSERS); i++)
        if (slice_is(name_slice(r->s, callee->name), PASSERS[i]))
            return true;
    return false;
}

static bool check_names(rule_context *r, const call *made, const member_use *use) {
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        const parameter *taker = given->name ? parameter_for(use->types, given) : NULL;
        const char *name = given->name ? name_text(r->s, given->name) : NULL;
        php_verdict verdict = failure_of_name(made, use, given);
        if (taker && (taker->flags & IS_VARIADIC) && !takes_any_name(r, use->declared))
            taker = NULL;
        if (name && !taker && !(use->declared && (use->declared->flags & IS_MAGIC))) {
            report(r, verdict, source_at(r, given->at), "%s has no parameter $%s",
                   callee_title(r, use), name);
            return false;
        }
        if (forbids_names(r, use) && is_named(r, given)) {
            report(r, WARNING, source_at(r, given->at),
                   "%s is marked @no-named-arguments, but this is given by name",
                   callee_title(r, use));
            return false;
        }
        for (const argument *earlier = made->arguments; name && earlier < given; earlier++)
            if (earlier->name == given->name || (taker && !(taker->flags & IS_VARIADIC) &&
                                                 parameter_for(use->types, earlier) == taker)) {
                report(r, verdict, source_at(r, given->at), "$%s of %s is given twice", name,
                       callee_title(r, use));
                return false;
            }
    }
    return true;
}

/* A final spread of a shape with optional entries may stop short. */
static void check_short_spread(rule_context *r, const call *made, const member_use *use) {
    const argument *last = made->arguments + made->count - 1;
    value spread = value_at(r, last->at);
    if (!last->spread || !last->uncertain || (made->count > 1 && last[-1].uncertain) ||
        (spread.flags & V_DOUBTS) || !refines(r->w, spread.type, PHLAT_LIST))
        return;
    int_range count = array_count_of(r->w, spread.type);
    if (count.hi <= MAX_WRITTEN_ENTRIES && last->position + count.lo < use->types->required_count)
        report(r, WARNING, source_at(r, last->at), "%s needs %u arguments, but may get only %u",
               callee_title(r, use), use->types->required_count,
               last->position + (uint32_t)count.lo);
}

static bool check_required(rule_context *r, const call *made, const member_use *use) {
    const signature *types = use->types;
    for (uint32_t i = 0; i < made->count && !use->declared && !use->certain; i++)
        if (made->arguments[i].name && !parameter_named(types, made->arguments[i].name))
            return true;
    for (uint32_t i = 0; i < types->required_count && !made->open; i++) {
        const parameter *taker = &types->parameters[i];
        if ((taker->flags & IS_OPTIONAL) || argument_for(made, types, taker))
            continue;
        if (taker->name)
            report(r, failure(made, use), source_at(r, made->at), "%s needs an argument for $%s",
                   callee_title(r, use), name_text(r->s, taker->name));
        else
            report(r, failure(made, use), source_at(r, made->at), "%s needs argument %u",
                   callee_title(r, use), i + 1);
        return false;
    }
    return true;
}

/* A method that may not gain a parameter yet announces it in a comment among the others. */
static bool announces_parameter(const member *declared) {
    const syntax *list = declared && !(declared->flags & IS_MAGIC)
                             ? child_at(declared->at, FUNCTION_PARAMETERS)
                             : NULL;
    return list && slice_find(source_of(&declared->file->tree, list), "/*");
}

/* Where the callee is one of several, one that takes the argument is reason enough to give it. */
static void check_surplus(rule_context *r, const call *made) {
    const argument *surplus = NULL;
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        bool taken = given->name || given->uncertain || made->target.unknown;
        EACH_USE (use, &made->target)
            taken |= use->types->takes_more || parameter_for(use->types, given) ||
                     announces_parameter(use->declared);
        surplus = taken || surplus ? surplus : given;
    }
    if (!surplus)
        return;
    const member_use *use = made->target.uses;
    uint32_t most = use->types->parameter_count;
    bool own = use->declared && is_builtin(use->declared->file);
    report(r, own && is_surely_called(made, use) ? REFUSED : WARNING, source_at(r, surplus->at),
           "%s takes %s%u argument%s, but is given %u", callee_title(r, use),
           use->types->required_count < most ? "at most " : "", most, most == 1 ? "" : "s",
           made->count);
}

/* Before PHP 8, a method with its class's name is a constructor. */
static bool has_old_constructor(rule_context *r, const class_decl *decl) {
    return php_version(r) < 80000 &&
           find_real_member(r->w, decl, M_METHOD, name_fold(r->w->s, decl->name));
}

static void check_without_constructor(rule_context *r, const call *made) {
    const class_decl *decl = class_of_type(r->w, made->target.lacking);
    if (decl && made->count > 0 && !made->open && !is_interface(decl) &&
        !has_old_constructor(r, decl) &&
        ((made->target.receiver.flags & V_EXACT) || (decl->flags & IS_FINAL)))
        report(r, WARNING, source_at(r, made->arguments->at),
               "%s has no constructor, so its arguments are lost", class_title(r->w, decl));
}

static void check(rule_context *r, const syntax *at) {
    const call *made = call_at(r, at);
    if (!made || probe_called(&r->here, at) != NO_PROBE)
        return;
    if (made->target.count == 0) {
        if (at->kind == N_NEW || at->kind == N_ATTRIBUTE)
            check_without_constructor(r, made);
        return;
    }
    EACH_USE (use, &made->target)
        if (!check_names(r, made, use) || !check_required(r, made, use))
            return;
    if (made->open && made->count > 0 && made->target.count == 1)
        check_short_spread(r, made, made->target.uses);
    check_surplus(r, made);
}

const rule_hook HOOK_ARGUMENT_COUNT = {check, {CALLING_KINDS}};
