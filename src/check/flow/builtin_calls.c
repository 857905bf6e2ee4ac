#include "check/flow/builtin_calls.h"

#include "check/flow/builtins/refine.h"
#include "check/flow/callees.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/flow/results.h"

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

static builtin_argument as_given(const flow *f, const argument *given) {
    bool is_closure =
        given->at && !given->spread && (given->at->kind == N_CLOSURE || given->at->kind == N_ARROW);
    const function_facts *closure =
        is_closure && given->given.type != PHLAT_MIXED ? facts_at(f, given->at)->function : NULL;
    return (builtin_argument){given->given, false, given->uncertain, given->out,
                              .truthy_first = closure ? closure->truthy_first : 0};
}

/* `sources` gets the call's own argument for each, or NULL. */
static builtin_call describe_call(flow *f, const call *made, const member_use *use,
                                  argument ***sources) {
    const signature *types = use->types;
    uint32_t most = types->parameter_count + made->count;
    builtin_call described = {
        f->w, use->declared, made->target.receiver, TEMPORARY(f->s, builtin_argument, most),
        0,    use->result,   variable_for_rule,     invoke_for_rule,
        f};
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
                made->open ? (builtin_argument){UNKNOWN, .uncertain = true}
                           : (builtin_argument){p->initial ? certainly(p->initial) : UNKNOWN, true};
    }
    return described;
}

void apply_builtin_rule(flow *f, call *made, member_use *use) {
    argument **sources;
    builtin_call described = describe_call(f, made, use, &sources);
    refine_builtin_call(&described);
    use->result = described.result;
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
