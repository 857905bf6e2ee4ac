#include "check/flow/builtin_calls.h"

#include "check/flow/builtins/refine.h"
#include "check/flow/callees.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/flow/results.h"
#include "check/model/constants.h"
#include "check/model/symbol_index.h"

static value variable_for_rule(const builtin_call *self, ref name, bool *surely_set) {
    flow *f = self->caller;
    path variable = variable_path(f, name);
    *surely_set = fact_in(&f->now, variable)->defined == DEFINED;
    return variable_value(f, &f->now, variable);
}

static value invoke_for_rule(const builtin_call *self, value callable, const value *arguments,
                             uint32_t count) {
    flow *f = self->caller;
    return result_without_effects(f, find_callable(f, callable), arguments, count);
}

static value property_for_rule(const builtin_call *self, ref objects, ref name) {
    flow *f = self->caller;
    const member_access *access = find_on(f, (value){objects, PHLAT_OBJECT}, M_PROPERTY, name);
    bool known = access->count > 0 && !access->unknown && access->lacking == PHLAT_NEVER;
    return known ? accessed_value(f, access) : UNKNOWN;
}

/* What a function that is named, or written `f(...)`, asserts of its first argument if true. */
static ref asserted_first(flow *f, const argument *given) {
    const syntax *at = given->at;
    bool first_class =
        at->kind >= N_CALL && at->kind <= N_STATIC_CALL && (last_child(at)->flags & IS_CALLABLE);
    const member_access *callee =
        first_class ? facts_at(f, at)->access : find_callable(f, given->given);
    if (callee->unknown || callee->count != 1 || !callee->uses->declared)
        return 0;
    for (const assertion *each = callee->uses->types->assertions; each; each = each->next) {
        if (each->when != TAG_ASSERT_IF_TRUE || each->part != OF_ITSELF || each->position != 0 ||
            type_has(f->s, each->type, HAS_TEMPLATE))
            continue;
        ref asserted = written_in_use(f->w, each->type, &callee->uses->use, NULL);
        return each->negated ? subtract(f->w, PHLAT_MIXED, asserted) : asserted;
    }
    return 0;
}

static builtin_argument as_given(flow *f, const argument *given) {
    bool is_closure =
        given->at && !given->spread && (given->at->kind == N_CLOSURE || given->at->kind == N_ARROW);
    const function_facts *closure =
        is_closure && given->given.type != PHLAT_MIXED ? facts_at(f, given->at)->function : NULL;
    ref truthy_first = closure                          ? closure->truthy_first
                       : given->as_closure && given->at ? asserted_first(f, given)
                                                        : 0;
    return (builtin_argument){given->given,
                              false,
                              given->uncertain,
                              given->out,
                              .truthy_first = truthy_first,
                              .falsy_first = closure ? closure->falsy_first : 0,
                              .named = given->name != 0};
}

/* What a parameter may get from the spreads of a call, and from what follows them. */
static builtin_argument from_spreads(flow *f, const call *made) {
    value any = NOTHING;
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++)
        any = given->uncertain ? join_values(f->w, any, given->given) : any;
    return (builtin_argument){any, .uncertain = true};
}

/* `sources` gets the call's own argument for each, or NULL. */
static builtin_call describe_call(flow *f, const call *made, const member_use *use,
                                  argument ***sources) {
    const signature *types = use->types;
    uint32_t most = types->parameter_count + made->count;
    builtin_call described = {f->w,
                              use->declared,
                              made->target.receiver,
                              TEMPORARY(f->s, builtin_argument, most),
                              .result = use->result,
                              .declared_native = use->result.native,
                              .variable = variable_for_rule,
                              .invoke = invoke_for_rule,
                              .property = property_for_rule,
                              .caller = f};
    *sources = TEMPORARY(f->s, argument *, most);
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        uint32_t first = described.count;
        for (argument *given = made->arguments; given < made->arguments + made->count; given++)
            if (parameter_for(types, given) == p &&
                (described.count == first || (p->flags & IS_VARIADIC))) {
                (*sources)[described.count] = given;
                described.arguments[described.count++] = as_given(f, given);
            }
        if (described.count == first && !(p->flags & IS_VARIADIC))
            described.arguments[described.count++] =
                made->open ? from_spreads(f, made)
                           : (builtin_argument){p->initial ? certainly(p->initial) : UNKNOWN, true};
    }
    return described;
}

static bool rests_on_arguments(const call *made) {
    for (uint32_t i = 0; i < made->count; i++)
        if (rests_on_docblock(made->arguments[i].given))
            return true;
    return false;
}

/* A string that compact() is given stands for a variable, and says whether that is set. */
static void note_compacted(flow *f, const syntax *at) {
    ref name = at->kind == N_STRING ? literal_string(f->s, facts_at(f, at)->value.type) : 0;
    const syntax *items = at->kind == N_ARRAY ? at : NULL;
    EACH_CHILD (item, items)
        if (item->kind == N_ITEM)
            note_compacted(f, child_at(item, 1));
    path variable = name ? variable_path(f, name) : 0;
    uint8_t defined = variable && variable != THIS ? fact_in(&f->now, variable)->defined : DEFINED;
    if (defined == MAYBE_DEFINED)
        facts_at(f, at)->flags |= F_MAYBE_UNDEFINED;
    else if (defined == NO_FACT && variable_value(f, &f->now, variable).type == PHLAT_NEVER)
        facts_at(f, at)->flags |= F_UNDEFINED;
}

/* Without an argument, get_class() is `self::class`; and a final class has no other instances. */
static void name_known_class(flow *f, const call *made, member_use *use) {
    const class_decl *decl = made->count == 0 ? (f->rebound ? NULL : f->here.owner)
                                              : class_of_type(f->w, made->arguments->given.native);
    if (decl && !is_trait(decl) && !(decl->flags & (IS_ANONYMOUS | IS_SHADOWED)) &&
        (made->count == 0 || ((decl->flags & IS_FINAL) && decl->templates.count == 0)))
        use->result = certainly(class_name_type(f->w, decl->name));
}

void apply_builtin_rule(flow *f, call *made, member_use *use) {
    for (uint32_t i = 0;
         made->at && i < made->count && slice_is(builtin_called(f->s, made), "compact"); i++)
        if (made->arguments[i].at)
            note_compacted(f, made->arguments[i].at);
    argument **sources;
    builtin_call described = describe_call(f, made, use, &sources);
    /* What is said of PHP's own functions is as good as native, given native arguments. */
    if (!use->declared->owner && !rests_on_arguments(made) &&
        !(use->result.flags & (V_OVERFLOWS | V_WAS_KEY)))
        described.result.native = use->result.type;
    refine_builtin_call(&described);
    use->result = described.result;
    if (slice_is(builtin_called(f->s, made), "get_class"))
        name_known_class(f, made, use);
    for (uint32_t i = 0; i < described.count; i++)
        if (sources[i]) {
            sources[i]->out = described.arguments[i].out;
            sources[i]->if_true = described.arguments[i].if_true;
            sources[i]->if_false = described.arguments[i].if_false;
        }
}

uint32_t arguments_for_callback(flow *f, const call *made, const argument *callback, value *out,
                                uint32_t most) {
    const member_use *use = made->target.count == 1 ? made->target.uses : NULL;
    if (!use || !use->declared || !is_builtin(use->declared->file))
        return 0;
    argument **sources;
    builtin_call described = describe_call(f, made, use, &sources);
    for (uint32_t i = 0; i < described.count; i++)
        if (sources[i] == callback)
            return builtin_callback_arguments(&described, i, out, most);
    return 0;
}
