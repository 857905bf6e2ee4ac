#include "check/flow/functions.h"

#include "check/flow/calls.h"
#include "check/flow/expressions.h"
#include "check/flow/places.h"
#include "check/flow/statements.h"
#include "check/model/bodies.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"

enum { FUEL_FOR_A_NODE = 40, LEAST_FUEL = 20000, MAX_REPEATS = 4 };

flow new_flow(const lexical *here, const syntax *root, unsigned summary_depth) {
    worker *w = here->w;
    flow_unit *unit = TEMPORARY(w->s, flow_unit, 1);
    *unit = (flow_unit){{w, {w->s}},
                        {root, TEMPORARY(w->s, node_facts, root->size)},
                        LEAST_FUEL + (int64_t)root->size * FUEL_FOR_A_NODE,
                        TEMPORARY(w->s, path, root->size),
                        .summary_depth = summary_depth};
    flow f = {w,
              w->s,
              unit,
              &unit->space,
              *here,
              &here->file->tree,
              .now = {.reach = REACH_LIVE},
              .ceiling = REACH_LIVE,
              .outer_reach = REACH_LIVE};
    f.here.pool = &w->s->scratch;
    variable_path(&f, make_name(w->s, "this"));
    return f;
}

void repeat_until_settled(flow *f, void (*job)(flow *f, const syntax *at), const syntax *at) {
    flow start = *f;
    function_facts facts = f->function ? *f->function : (function_facts){0};
    for (unsigned round = 1;; round++) {
        f->space->must_repeat = false;
        job(f, at);
        if (!f->space->must_repeat)
            return;
        bool gives_up = round >= MAX_REPEATS || !has_fuel(f);
        /* Each further round has a cell fewer that can grow, since `mixed` cannot. */
        for (path each = 1; gives_up && each <= f->space->paths.count; each++)
            if (f->space->paths.at[each].shared)
                f->space->paths.at[each].shared->contents = UNKNOWN;
        *f = start;
        if (f->function)
            *f->function = facts;
    }
}

/* ---- Parameters ---- */

static value declared_parameter(flow *f, const parameter *declared) {
    use_context inside = use_inside(&f->here);
    value held = value_in_use(f->w, &declared->declared, &inside);
    /* The docblock of a reference often describes what comes out of it. */
    if ((declared->flags & IS_BY_REFERENCE) && !declared->declared.native && !declared->out)
        held.flags |= V_DOUBTS;
    if (held.type == PHLAT_NEVER)
        held.type = held.native;
    /* Nothing holds a default to its docblock. */
    if (declared->initial && !declared->declared.native && declared->initial != PHLAT_MIXED &&
        !overlaps(f->w, declared->initial, upper_bound(f->w, held.type)))
        held = (value){make_either(f->s, held.type, declared->initial), held.native,
                       held.flags | V_LOOSE};
    return held;
}

/* Named arguments, too, end up in a variadic parameter; but few callers give any. */
static value variadic_parameter(flow *f, value each) {
    return (value){make_list_type(f->w, each.type, false),
                   make_map_type(f->w, PHLAT_ARRAY_KEY, each.native, false),
                   each.flags | V_NAMED_ARGUMENTS};
}

void enter_function(flow *f, const syntax *at, const value *arguments, uint32_t count) {
    const signature *types = f->function->types;
    evaluate_attributes(f, child_at(at, FUNCTION_ATTRIBUTES));
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        const parameter *declared = &types->parameters[i];
        value held = declared_parameter(f, declared);
        if (i < count && !(declared->flags & IS_VARIADIC) && !is_unknown(f->w, arguments[i].type)) {
            bool needless = (arguments[i].flags & V_PRESUMED) && !is_unknown(f->w, held.type);
            value passed =
                needless
                    ? held
                    : stored_as(f->w, (value){arguments[i].type, PHLAT_MIXED, arguments[i].flags},
                                held);
            held = overlaps(f->w, passed.type, held.type)
                       ? (value){passed.type, held.native, passed.flags}
                       : held;
        }
        held = declared->flags & IS_VARIADIC ? variadic_parameter(f, held) : held;
        if (declared->at) {
            visit(f, declared->at)->written = held;
            evaluate_attributes(f, child_at(declared->at, PARAMETER_ATTRIBUTES));
            if (child_at(declared->at, PARAMETER_DEFAULT))
                evaluate(f, child_at(declared->at, PARAMETER_DEFAULT));
        }
        path variable = variable_path(f, declared->name);
        clear_path(f->space, &f->now, variable);
        set_fact(f->space, &f->now, variable, (fact){held, DEFINED});
    }
}

/* ---- Bodies ---- */

void run_body(flow *f, const syntax *body) {
    if (body->kind != N_BLOCK) {
        f->hints = (comment_span){0};
        follow_return(f, body);
        f->function->end = REACH_DEAD;
        return;
    }
    run_statement(f, body);
    f->function->end = f->now.reach;
    follow_return(f, NULL);
}

static ref or_never(ref type) {
    return type ? type : PHLAT_NEVER;
}

value result_of_body(flow *f) {
    const function_facts *facts = f->function;
    if (!facts->types->is_generator)
        return facts->returned;
    ref generator = make_name(f->s, "Generator");
    part arguments[] = {{or_never(facts->yielded_keys.type)},
                        {or_never(facts->yielded_values.type)},
                        {PHLAT_MIXED, .flow = PHLAT_FLOW_TEMPLATE_DEFAULT},
                        {facts->returned.type}};
    uint32_t flags =
        facts->yielded_keys.flags | facts->yielded_values.flags | facts->returned.flags;
    return (value){make_object(f->s, generator, arguments, COUNT_OF(arguments)),
                   make_object(f->s, generator, NULL, 0), flags & V_CONTAGIOUS};
}

static void run_function(flow *f, const syntax *at) {
    if (child_at(at, FUNCTION_BODY))
        run_body(f, child_at(at, FUNCTION_BODY));
}

flow follow_function(worker *w, const member *declared, flow_options options, state *entry) {
    lexical here = lexical_inside(w, declared);
    const syntax *at = whole_syntax(w, declared);
    flow f = new_flow(&here, at, options.summary_depth);
    f.unit->gathering = options.gathering;
    f.function = visit(&f, at)->function = TEMPORARY(w->s, function_facts, 1);
    *f.function =
        (function_facts){signature_of(w, declared), f.here, REACH_NONE, NOTHING, NOTHING, NOTHING};
    f.splits_returns = options.splits_returns;
    if (declared->owner && !(declared->flags & IS_STATIC))
        set_fact(
            f.space, &f.now, THIS,
            (fact){certainly(late_bound_type(w, declared->owner, PHLAT_OBJECT_THIS)), DEFINED});
    enter_function(&f, at, options.arguments,
                   options.arguments ? f.function->types->parameter_count : 0);
    *entry = f.now;
    repeat_until_settled(&f, run_function, at);
    return f;
}
