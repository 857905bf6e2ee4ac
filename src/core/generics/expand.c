/* The walk of expansion, with the rules for bindings. */
#include "core/generics/capture.h"
#include "core/generics/derive.h"
#include "core/generics/expander.h"
#include "core/lattice/sets.h"

enum {
    MAX_STEPS = 1 << 20,
    MAX_DEPTH = 1024, /* Of types and definitions inside one another. */
    MAX_NESTING = 8   /* Of expansions that the lattice starts on behalf of an expansion. */
};

void expander_spend(expander *x, uint32_t steps) {
    x->work->steps += steps;
    if (x->work->steps > MAX_STEPS)
        session_fail(x->walk.s, PHLAT_ERR_LIMIT, "expansion takes more than %d steps", MAX_STEPS);
}

void expander_descend(expander *x) {
    expander_spend(x, 1);
    if (++x->work->depth > MAX_DEPTH)
        session_fail(x->walk.s, PHLAT_ERR_LIMIT, "expansion goes more than %d levels deep",
                     MAX_DEPTH);
}

expander expander_branch(const expander *x) {
    expander branch = *x;
    branch.walk.done = branch.bodies = (ref_map){0};
    branch.guessed = false;
    return branch;
}

void expander_rejoin(expander *x, const expander *branch) {
    x->bound |= branch->bound;
    x->guessed |= branch->guessed;
}

ref expand_wholly(expander *x, ref type) {
    if (x->scope.kinds == PHLAT_EXPAND_ALL && !x->sketch)
        return rewrite_type(&x->walk, type);
    expander whole = expander_branch(x);
    whole.scope.kinds = PHLAT_EXPAND_ALL;
    whole.sketch = NULL;
    ref result = rewrite_type(&whole.walk, type);
    expander_rejoin(x, &whole);
    return result;
}

static ref tidied(const expander *x, ref from, ref to) {
    phlat_session *s = x->walk.s;
    bool wanted = x->scope.tidy && x->bound && to != from && type_has(s, from, HAS_TEMPLATE);
    return wanted && !type_has(s, to, HAS_UNRESOLVED) ? exact_tidy(s, to) : to;
}

/* `(T of B)` is T intersected with B, and so is what replaces it. */
static ref expand_variable(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const binding *found = binding_find(s, x->scope.bindings, type);
    if (!found && kind_of(type) == PHLAT_KIND_VARIABLE)
        return expander_wants(x, PHLAT_EXPAND_VARIABLES) ? PHLAT_MIXED : type;
    if (!found && x->free_templates)
        ref_list_push(s, x->free_templates, respell_template(s, remake_element(s, type, NULL, 0)));
    if (!found)
        return respell_template(s, rewrite_parts(&x->walk, type));
    x->bound = true;
    const element *variable = element_of(s, type);
    if (variable->head.count == 0 || found->unbounded)
        return found->type;
    ref bound = expand_wholly(x, variable->parts[0].type);
    return exact_within(s, found->type, bound) ? found->type : exact_meet(s, found->type, bound);
}

static ref expand_derived(expander *x, ref type) {
    phlat_session *s = x->walk.s;
    const element *derived = element_of(s, type);
    ref *operands = SCRATCH(s, ref, derived->head.count);
    for (uint32_t i = 0; i < derived->head.count; i++) {
        operands[i] = unfold_aliases(s, expand_wholly(x, derived->parts[i].type));
        x->guessed |= derived->is.flags == PHLAT_DERIVE_INT_RANGE
                          ? !is_int_literal(s, operands[i])
                          : derive_is_undecided(s, operands[i]);
        expander_spend(x, node_of(s, operands[i])->count);
    }
    ref result = derive_type(s, derived->is.flags, (ref_span){operands, derived->head.count});
    expander_spend(x, members_of(s, result).count);
    return result;
}

/* The complement of an upper bound would lose values. */
static ref expand_negation(expander *x, ref type) {
    expander branch = expander_branch(x);
    ref result = rewrite_parts(&branch.walk, type);
    expander_rejoin(x, &branch);
    return branch.guessed ? PHLAT_MIXED : result;
}

static ref expand_by_kind(expander *x, ref type) {
    switch (kind_of(type)) {
    case PHLAT_KIND_TEMPLATE:
    case PHLAT_KIND_VARIABLE:
        return expand_variable(x, type);
    case PHLAT_KIND_REFERENCE:
        return expand_reference(x, type);
    case PHLAT_KIND_ALIAS:
        return expand_alias(x, type);
    case PHLAT_KIND_MEMBER_REFERENCE:
        return expand_member(x, type);
    case PHLAT_KIND_GLOBAL_REFERENCE:
        return expand_global_constants(x, type);
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM:
        return expand_class(x, type);
    case PHLAT_KIND_CLASS_STRING:
        return expand_class_string(x, type);
    case PHLAT_KIND_NEGATED:
        return tidied(x, type, expand_negation(x, type));
    case PHLAT_KIND_INTERSECTED:
        return tidied(x, type, rewrite_parts(&x->walk, type));
    case PHLAT_KIND_CONDITIONAL:
        if (expander_wants(x, PHLAT_EXPAND_CONDITIONALS))
            return tidied(x, type, expand_conditional(x, type));
        break;
    case PHLAT_KIND_DERIVED:
        if (expander_wants(x, PHLAT_EXPAND_DERIVED))
            return tidied(x, type, expand_derived(x, type));
        break;
    default:
        break;
    }
    return rewrite_parts(&x->walk, type);
}

static ref expand_element(rewriter *walk, ref type) {
    expander *x = (expander *)walk;
    expander_descend(x);
    ref result = expand_by_kind(x, type);
    x->work->depth--;
    return result;
}

static ref expand_members(rewriter *walk, ref type) {
    expander *x = (expander *)walk;
    ref result = rewrite_members(walk, type);
    expander_spend(x, members_of(walk->s, result).count / 8);
    return tidied(x, type, result);
}

/* A constant that serves as the key of a shape must be one integer or one string. */
static ref expand_key(expander *x, ref key) {
    phlat_session *s = x->walk.s;
    ref value = expand_wholly(x, key);
    if (is_int_literal(s, value) || is_string_literal(s, value))
        return value;
    if (kind_of(value) == PHLAT_KIND_CLASS_STRING && element_of(s, value)->is.name)
        return element_of(s, value)->is.name;
    const payload *is = &element_of(s, key)->is;
    session_fail(s, PHLAT_ERR_WORLD, "the key %s%s%s is not one integer or one string",
                 string_bytes(s, is->name).at, is->member ? "::" : "",
                 is->member ? string_bytes(s, is->member).at : "");
}

static void expand_part(rewriter *walk, const part *from, part *to) {
    expander *x = (expander *)walk;
    const binding *found = binding_find(walk->s, x->scope.bindings, from->type);
    if (found)
        to->flow |= found->flow;
    if (from->key && type_has(walk->s, from->key, EXPAND_TRAITS) &&
        expander_wants(x, PHLAT_EXPAND_CONSTANTS))
        to->key = expand_key(x, from->key);
}

/* Returns whether some binding was only a range, and has been captured. */
static bool prepare_bindings(phlat_session *s, binding_span *bindings) {
    bool captured = false;
    if (!bindings->index) {
        binding *expanded = SCRATCH(s, binding, bindings->count);
        for (uint32_t i = 0; i < bindings->count; i++) {
            expanded[i] = bindings->at[i];
            expanded[i].type = expand_operand(s, expanded[i].type);
            if (expanded[i].least) {
                expanded[i].type = capture_binding(s, &expanded[i]);
                expanded[i].least = 0;
                captured = true;
            }
        }
        bindings->at = expanded;
        *bindings = bindings_indexed(s, *bindings);
    }
    if (bindings->outer) {
        binding_span *outer = SCRATCH(s, binding_span, 1);
        *outer = *bindings->outer;
        captured |= prepare_bindings(s, outer);
        bindings->outer = outer;
    }
    return captured;
}

static bool prepare_scope(phlat_session *s, expand_scope *scope) {
    scope->self = scope->self ? expand_operand(s, scope->self) : 0;
    scope->parent = scope->parent ? expand_operand(s, scope->parent) : 0;
    scope->receiver = scope->receiver ? expand_operand(s, scope->receiver) : 0;
    scope->kinds = scope->kinds ? scope->kinds : PHLAT_EXPAND_ALL;
    return (scope->bindings.count || scope->bindings.outer) &&
           prepare_bindings(s, &scope->bindings);
}

expander expander_new(phlat_session *s, expansion_work *work) {
    return (expander){{s, expand_element, expand_part, expand_members, EXPAND_TRAITS},
                      {.kinds = PHLAT_EXPAND_ALL},
                      work};
}

expansion expander_run(phlat_session *s, ref type, const expand_scope *scope,
                       ref (*run)(expander *x, ref type)) {
    if (s->nesting >= MAX_NESTING)
        session_fail(s, PHLAT_ERR_LIMIT,
                     "types that are computed from one another nest more than %d deep",
                     MAX_NESTING);
    arena_mark mark = arena_save(&s->scratch);
    expansion_work work = {0};
    expander x = expander_new(s, &work);
    x.scope = *scope;
    bool captured = prepare_scope(s, &x.scope);
    s->nesting++;
    ref result = run(&x, type);
    if (captured)
        result = capture_release(s, result, !scope->written);
    s->nesting--;
    arena_restore(&s->scratch, mark);
    return (expansion){result, x.bound};
}

static ref expand_whole_type(expander *x, ref type) {
    return rewrite_type(&x->walk, type);
}

expansion expand_noting(phlat_session *s, ref type, const expand_scope *scope) {
    return type_has(s, type, EXPAND_TRAITS) ? expander_run(s, type, scope, expand_whole_type)
                                            : (expansion){type, false};
}

/* The nesting is all that an expansion inherits from its caller. One type has a different slot at
 * each nesting, so a hit is just what a new expansion would give. */
ref expand_unresolved(phlat_session *s, ref type) {
    uint32_t slot = ((type * 0x9E3779B1U >> 16) + s->nesting) % SESSION_EXPANSIONS;
    if (s->expansions[slot].from != type) {
        static const expand_scope nowhere;
        ref result = expand_in(s, type, &nowhere);
        s->expansions[slot].from = type;
        s->expansions[slot].to = result;
    }
    return s->expansions[slot].to;
}
