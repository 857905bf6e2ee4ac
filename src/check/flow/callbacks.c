#include "check/flow/callbacks.h"

#include "check/flow/builtin_calls.h"
#include "check/flow/call_tests.h"
#include "check/flow/callees.h"
#include "check/flow/closures.h"
#include "check/flow/members.h"
#include "check/flow/passed_on.h"
#include "check/flow/results.h"
#include "check/flow/templates.h"
#include "check/model/stand_ins.h"
#include "check/model/symbol_index.h"
#include "check/types/join.h"

enum { MAX_CALLBACK_ARGUMENTS = 16, MAX_CALLBACK_ROUNDS = 4 };

/* The one signature among a type's members, or NULL. */
static const element *stated_callable(flow *f, ref type) {
    ref_span members = members_of(f->s, upper_bound(f->w, type));
    const element *found = NULL;
    for (uint32_t i = 0; i < members.count; i++) {
        const element *is = element_of(f->s, members.at[i]);
        for (uint32_t k = 0; kind_of(members.at[i]) == PHLAT_KIND_INTERSECTED &&
                             k < node_of(f->s, members.at[i])->count;
             k++) {
            ref conjunct = element_of(f->s, members.at[i])->parts[k].type;
            is = kind_of(conjunct) == PHLAT_KIND_CALLABLE && node_of(f->s, conjunct)->count > 0
                     ? element_of(f->s, conjunct)
                     : is;
        }
        if (kind_of(is->head.self) != PHLAT_KIND_CALLABLE)
            continue;
        if (found || is->head.count == 0)
            return NULL;
        found = is;
    }
    return found;
}

/* Joins what one callee will give to the callback into `context`; false if that is not known. */
static bool add_expectation(flow *f, const call *made, member_use use, const argument *given,
                            closure_context *context, bool first) {
    const parameter *taker = parameter_for(use.types, given);
    if (!taker)
        return false;
    uint32_t flags = needs_bindings(f, made, &use) ? bind_templates(f, made, &use) : 0;
    flags |= made->target.receiver.flags & V_CONTAGIOUS & ~(uint32_t)(V_RARE_FALSE | V_RARE_NULL);
    ref declared = written_in_use(f->w, taker->declared.type, &use.use, &flags);
    context->object = written_in_use(f->w, taker->closure_this, &use.use, NULL);
    const element *stated = declared ? stated_callable(f, declared) : NULL;
    if (!stated && (use.types->marks & MARK_PASSES_ITSELF)) {
        context->arguments[0] = only_presumed(made->target.receiver.type, PHLAT_MIXED);
        context->count = 1;
        return true;
    }
    if (!stated && made->target.count == 1)
        return (context->count = arguments_passed_on(f, made, &use, taker, context->arguments)) > 0;
    uint32_t count = stated ? stated->head.count - PART_FIRST_PARAMETER : 0;
    if (!stated || count > MAX_CALLBACK_ARGUMENTS || (!first && count != context->count))
        return false;
    context->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const part *passed = &stated->parts[PART_FIRST_PARAMETER + i];
        value each = {passed->type == PHLAT_NEVER ? PHLAT_MIXED : passed->type, PHLAT_MIXED,
                      flags & ~(uint32_t)V_INFERRED};
        each.flags |=
            (flags & V_DECIMAL_KEYS ? V_WAS_KEY : 0) | (is_any_key(f->w, each.type) ? V_LOOSE : 0);
        if (passed->flags & (PHLAT_PART_VARIADIC | PHLAT_PART_OPTIONAL | PHLAT_PART_BY_REFERENCE))
            each = passed->flags & PHLAT_PART_BY_REFERENCE ? with_flags(each, V_LOOSE) : UNKNOWN;
        context->arguments[i] = first ? each : join_values(f->w, context->arguments[i], each);
    }
    return true;
}

static value callable_taking(flow *f, const value *arguments, uint32_t count) {
    part *parts = TEMPORARY(f->s, part, PART_FIRST_PARAMETER + count);
    uint32_t flags = 0;
    parts[PART_RETURN].type = parts[PART_THROWS].type = PHLAT_MIXED;
    for (uint32_t i = 0; i < count; i++) {
        parts[PART_FIRST_PARAMETER + i].type = likely_type(f->w, arguments[i]);
        flags |= arguments[i].flags & V_LOOSE;
    }
    payload is = {.flags = PHLAT_CALLABLE_SIGNATURE};
    return (value){make_element(f->s, PHLAT_KIND_CALLABLE, is, parts, PART_FIRST_PARAMETER + count),
                   PHLAT_MIXED, flags};
}

/* What Closure::bind() makes the `$this` of its first argument: null for nothing, and 0 if that is
 * not known. A scope that is computed, or narrower than the object's type, shows that the code
 * knows more about the object. */
static ref object_bound(flow *f, const call *made, const argument *given) {
    const member *callee = made->target.count == 1 ? made->target.uses->declared : NULL;
    if (!callee || !is_builtin(callee->file) || given != made->arguments || made->count < 2 ||
        made->open || made->arguments[made->count - 1].name || (given[1].given.flags & V_LOOSE))
        return 0;
    ref object = given[1].given.type;
    if (object == PHLAT_NULL)
        return given[1].given.native == PHLAT_NULL ? PHLAT_NULL : 0;
    bool is_in_scope =
        made->count == 2 || (literal_string(f->s, given[2].given.type) &&
                             refines(f->w, object, instances_named(f->w, given[2].given.type, 0)));
    return is_in_scope && class_of_type(f->w, object) ? with_late_binding(f->w, object, 0) : 0;
}

closure_context context_for(flow *f, const call *made, argument *given) {
    closure_context context = {SCRATCH(f->s, value, MAX_CALLBACK_ARGUMENTS)};
    slice callee = made->target.name ? name_slice(f->s, made->target.name) : slice_of("");
    context.rebound = slice_is(callee, "bind") || slice_is(callee, "macro");
    context.count =
        arguments_for_callback(f, made, given, context.arguments, MAX_CALLBACK_ARGUMENTS);
    if (context.count > 0)
        given->called_as = callable_taking(f, context.arguments, context.count);
    bool known = context.count == 0 && !made->target.unknown;
    for (uint32_t i = 0; known && i < made->target.count; i++)
        if (!(known = add_expectation(f, made, made->target.uses[i], given, &context, i == 0)))
            context.count = 0;
    if (!context.object && slice_is(callee, "bind"))
        context.object = object_bound(f, made, given);
    return context;
}

/* Widens `context` to hold `before`, and says whether it had anything new. */
static bool grew_from(flow *f, closure_context *context, const closure_context *before,
                      unsigned round) {
    bool grew = context->count < before->count;
    for (uint32_t i = 0; i < context->count && i < before->count; i++) {
        value old = before->arguments[i], *now = &context->arguments[i];
        if (refines(f->w, now->type, old.type)) {
            *now = with_flags(old, now->flags);
            continue;
        }
        grew = true;
        now->type = round + 1 < MAX_CALLBACK_ROUNDS && has_fuel(f)
                        ? extrapolate(f->w, old.type, join(f->w, old.type, now->type))
                        : PHLAT_MIXED;
        now->flags |= V_COARSE;
    }
    return grew;
}

/* A string is no closure, so for `T|Closure(): T` it is the `T`, whatever function it may name. */
static bool takes_only_closures(const flow *f, ref declared) {
    ref_span members = members_of(f->s, declared);
    bool any = false;
    for (uint32_t i = 0; i < members.count; i++) {
        if (kind_of(members.at[i]) != PHLAT_KIND_CALLABLE)
            continue;
        if (!(element_of(f->s, members.at[i])->is.flags & PHLAT_CALLABLE_CLOSURE))
            return false;
        any = true;
    }
    return any;
}

static bool takes_callable(flow *f, const call *made, const argument *given) {
    const parameter *taker =
        made->target.count > 0 ? parameter_for(made->target.uses->types, given) : NULL;
    ref declared = taker ? taker->declared.type : 0;
    bool own =
        taker && taker->declared.native && made->target.uses->declared &&
        is_builtin(made->target.uses->declared->file) &&
        kind_of(drop_families(f->w, taker->declared.native, CELL_NULL)) == PHLAT_KIND_CALLABLE;
    return declared && (own || type_has(f->s, declared, HAS_SIGNATURE)) && !given->spread &&
           may_be(f->w, given->given.type,
                  CELL_OBJECT |
                      (takes_only_closures(f, declared) ? 0 : CELLS_STRING | CELLS_ARRAY)) &&
           !is_unknown(f->w, given->given.type);
}

/* A function's name, a pair, an invokable object or `f(...)`, as a closure of the given arguments.
 */
static void suppose_callable(flow *f, argument *given, const closure_context *context) {
    const syntax *at = given->at;
    bool first_class =
        at->kind >= N_CALL && at->kind <= N_STATIC_CALL && (last_child(at)->flags & IS_CALLABLE);
    member_access *callee = first_class ? facts_at(f, at)->access : find_callable(f, given->given);
    if (callee->unknown || callee->count != 1 || !callee->uses->declared ||
        may_be(f->w, given->given.type, CELL_NULL))
        return;
    value *arguments = TEMPORARY(f->s, value, MAX_CALLBACK_ARGUMENTS);
    uint32_t count = context->count ? context->count : callee->uses->types->parameter_count;
    for (uint32_t i = 0; i < count && i < MAX_CALLBACK_ARGUMENTS; i++)
        arguments[i] = context->count ? context->arguments[i] : UNKNOWN;
    value result = result_without_effects(
        f, callee, arguments, count < MAX_CALLBACK_ARGUMENTS ? count : MAX_CALLBACK_ARGUMENTS);
    given->as_closure = closure_type_of(f->w, callee->uses->types, &callee->uses->use, result.type);
    given->given.flags |= result.flags & V_CONTAGIOUS;
}

static bool captures_reference(const syntax *closure) {
    const syntax *captures = child_at(closure, FUNCTION_CAPTURES);
    EACH_CHILD (each, captures)
        if (each->kind == N_REFERENCE)
            return true;
    return false;
}

/* The closure in `when($a !== null, fn () => $a->b())` runs only where the condition holds. */
static value evaluate_literal(flow *f, const call *made, const argument *given,
                              const closure_context *context) {
    if (made->target.count == 0 || !(made->target.uses->types->marks & MARK_CALLS_IF) ||
        given != made->arguments + 1 || given->name || made->arguments->spread ||
        captures_reference(given->at))
        return evaluate_closure(f, given->at, context);
    state before = f->now, held = before;
    assume_truthy(f, &held, made->arguments->at);
    f->now = held;
    value closure = evaluate_closure(f, given->at, context);
    f->now = before;
    return closure;
}

/* A closure that asks for a descendant of what it is loosely said to get knows better. */
static uint32_t doubts_of_parameters(flow *f, const closure_context *context, ref closure) {
    const element *takes = element_of(f->s, closure);
    for (uint32_t i = 0; kind_of(closure) == PHLAT_KIND_CALLABLE && i < context->count &&
                         PART_FIRST_PARAMETER + i < takes->head.count;
         i++) {
        value passed = context->arguments[i];
        if (((passed.flags & V_LOOSE) || is_written_loosely(f->w, passed.type, false)) &&
            lies_within(f->w, passed.type, CELL_OBJECT) &&
            !refines(f->w, passed.type, takes->parts[PART_FIRST_PARAMETER + i].type))
            return V_LOOSE;
    }
    return 0;
}

/* What a callback returns may come back to it as an argument, as in array_reduce(). */
void evaluate_callbacks(flow *f, call *made) {
    closure_context *last = NULL;
    bool again = true;
    for (unsigned round = 0; again && (round == 0 || has_fuel(f)); round++) {
        again = false;
        for (uint32_t i = 0; i < made->count; i++) {
            argument *given = &made->arguments[i];
            bool is_literal = !given->spread && is_closure_literal(given->at);
            if (!is_literal && !takes_callable(f, made, given))
                continue;
            last = last ? last : TEMPORARY(f->s, closure_context, made->count);
            closure_context context = context_for(f, made, given);
            context.count = f->unit->facts.exhausted ? 0 : context.count;
            if (round > 0 && !grew_from(f, &context, &last[i], round))
                continue;
            last[i] = context;
            again |= context.count > 0 && made->target.count > 0 &&
                     needs_bindings(f, made, made->target.uses);
            if (is_literal) {
                visit(f, given->at);
                given->given = record(f, given->at, evaluate_literal(f, made, given, &context));
                given->given.flags |= doubts_of_parameters(f, &context, given->given.type);
            } else {
                suppose_callable(f, given, &context);
            }
        }
    }
}
