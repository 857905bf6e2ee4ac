#include "check/flow/closures.h"

#include "check/flow/callbacks.h"
#include "check/flow/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/places.h"
#include "check/model/symbol_index.h"

/* Whether the function that the closure stands in binds closures to other objects. */
static bool rebinds_closures(flow *f) {
    if (f->unit->rebinding == REBINDING_UNSEEN) {
        slice code = text_at(f, f->unit->facts.root);
        bool seen = slice_find(code, "::bind(") || slice_find(code, "->bindTo(") ||
                    slice_find(code, "->call(");
        f->unit->rebinding = seen ? REBINDING_POSSIBLE : REBINDING_NEVER;
    }
    return f->unit->rebinding == REBINDING_POSSIBLE;
}

/* What is known of a captured variable, and of what cannot change inside it, goes along. */
static void copy_facts(flow *inner, const state *outer, path at) {
    fact known = *fact_in(outer, at);
    if (known.defined != NO_FACT && inner->space->paths.at[at].kind != PATH_VARIABLE)
        set_fact(inner->space, &inner->now, at, known.fragile ? DOUBTED : known);
    for (path below = inner->space->paths.at[at].first_child; below;
         below = inner->space->paths.at[below].next_sibling)
        if (inner->space->paths.at[below].kind != PATH_VARIABLE_ENTRY)
            copy_facts(inner, outer, below);
}

static void capture_reference(flow *inner, flow *outer, const syntax *at) {
    path variable = path_of(outer, at, true);
    visit(outer, at)->flags |= F_REFERENCED;
    bind_variable(outer, variable, BOUND_TO_CELL);
    fact bound = *fact_in(&outer->now, variable);
    set_fact(inner->space, &inner->now, variable,
             bound.binding == BOUND_TO_CELL ? (fact){NO_VALUE, DEFINED, BOUND_TO_CELL, true, true}
                                            : bound);
}

static void capture(flow *inner, flow *outer, const syntax *at) {
    if (at->kind == N_ARROW) {
        doubt_fragile(inner->space, &inner->now, 0);
        return;
    }
    const syntax *captures = child_at(at, FUNCTION_CAPTURES);
    inner->now = (state){.reach = REACH_LIVE, .foreign = outer->now.foreign};
    set_fact(inner->space, &inner->now, THIS, *fact_in(&outer->now, THIS));
    copy_facts(inner, &outer->now, THIS);
    EACH_CHILD (each, captures) {
        if (each->kind == N_REFERENCE) {
            capture_reference(inner, outer, each + 1);
            continue;
        }
        value held = evaluate(outer, each);
        path variable = path_of(outer, each, true);
        set_fact(inner->space, &inner->now, variable, (fact){held, DEFINED});
        copy_facts(inner, &outer->now, variable);
    }
}

static bool names_object_or_class(const flow *f, const syntax *closure) {
    for (const syntax *at = closure; at < next_sibling(closure); at++)
        if (at->kind == N_VARIABLE
                ? slice_is(text_at(f, at), "$this")
                : (at->kind == N_NAME || at->kind == N_TYPE) && is_relative_class(text_at(f, at)))
            return true;
    return false;
}

/* A class that has nothing but methods that return closures is a set of macros for another. */
static bool only_hands_out_closures(const class_decl *decl) {
    if (decl->parent_count > 0 || decl->file->in_library)
        return false;
    for (const member *each = decl->first_member; each; each = each->next) {
        const syntax *body = each->kind == M_METHOD && !(each->flags & IS_MAGIC)
                                 ? child_at(each->at, FUNCTION_BODY)
                                 : NULL;
        if (!body || body->size < 3 || body[1].kind != N_RETURN || !is_closure_literal(body + 2))
            return false;
    }
    return true;
}

static void bind_this(flow *inner, const syntax *at, const closure_context *context) {
    bool given = context && context->object;
    bool has_own = fact_in(&inner->now, THIS)->defined == DEFINED;
    /* A closure outside any class that uses `$this` or `self` is meant to be bound to one. */
    inner->rebound |= given || rebinds_closures(inner) || (context && context->rebound) ||
                      (inner->here.owner ? only_hands_out_closures(inner->here.owner)
                                         : names_object_or_class(inner, at));
    if (!inner->rebound && has_own && !(at->flags & IS_STATIC))
        return;
    clear_path(inner->space, &inner->now, THIS);
    if (!(at->flags & IS_STATIC) && !(given && context->object == PHLAT_NULL))
        set_fact(inner->space, &inner->now, THIS,
                 given ? (fact){{context->object, PHLAT_OBJECT}, DEFINED}
                       : (fact){UNKNOWN, UNSURE});
}

/* The body's result, as far as the declared type lets it through. */
static value closure_result(flow *inner) {
    const signature *types = inner->function->types;
    use_context inside = use_inside(&inner->here);
    value declared = value_in_use(inner->w, &types->result, &inside),
          inferred = result_of_body(inner);
    if (types->result.documented || types->result.native == PHLAT_VOID ||
        types->result.native == PHLAT_NEVER)
        return declared;
    return inferred.type == PHLAT_NEVER ? (types->result.type ? declared : inferred)
                                        : stored_as(inner->w, inferred, declared);
}

/* 0 if it is not known. */
static ref type_at_exits(flow *f, const state *exits, path variable) {
    if (exits->open)
        return 0;
    return exits->reach > REACH_DOUBTFUL ? variable_value(f, exits, variable).type : PHLAT_NEVER;
}

value evaluate_closure(flow *f, const syntax *at, const closure_context *context) {
    lexical *outer = pool_copy(f->s, &f->s->scratch, &f->here, sizeof f->here);
    const signature *types = inner_signature(outer, at);
    flow inner = {f->w,
                  f->s,
                  f->unit,
                  f->space,
                  f->here,
                  f->tree,
                  TEMPORARY(f->s, function_facts, 1),
                  f->now,
                  REACH_LIVE,
                  facts_at(f, at)->reach,
                  f->rebound};
    inner.now.reach = REACH_LIVE;
    inner.here.outer = outer;
    inner.here.templates = types->templates;
    inner.here.function = types->function;
    *inner.function = (function_facts){types, inner.here, REACH_NONE, NOTHING, NOTHING, NOTHING};
    facts_at(f, at)->function = inner.function;
    inner.splits_returns =
        context && types->parameter_count > 0 && !(types->parameters[0].flags & IS_VARIADIC);
    capture(&inner, f, at);
    bind_this(&inner, at, context);
    /* Its own templates stay opaque, whatever it will be given. */
    bool is_told = context && types->templates.count == 0;
    enter_function(&inner, at, is_told ? context->arguments : NULL, is_told ? context->count : 0);
    path first = types->parameter_count ? variable_path(f, types->parameters[0].name) : 0;
    bool was_assigned = first && f->space->paths.at[first].assigned;
    if (first)
        f->space->paths.at[first].assigned = false;
    run_body(&inner, child_at(at, FUNCTION_BODY));
    if (inner.splits_returns && !f->space->paths.at[first].assigned && !types->is_generator) {
        inner.function->truthy_first = type_at_exits(f, &inner.truthy_exits, first);
        inner.function->falsy_first = type_at_exits(f, &inner.falsy_exits, first);
    }
    if (first)
        f->space->paths.at[first].assigned |= was_assigned;

    value result = closure_result(&inner);
    member_use own = {NULL, types, use_inside(&inner.here)};
    own.use.inside = types->templates.count == 0;
    if (types->templates.count > 0)
        result.type = written_in_use(f->w, result.type, &own.use, &result.flags);
    ref type = closure_type_of(f->w, types, &own.use,
                               types->result.native == PHLAT_VOID ? PHLAT_VOID : result.type);
    bool documented = rests_on_docblock(result) || docblock_of(f->tree, at).length > 0;
    return (value){
        type, documented ? make_flagged(f->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE) : type,
        result.flags & V_CONTAGIOUS};
}
