/* Solving the bounds that standin collected. */
#include "core/generics/infer.h"

#include "core/generics/choices.h"
#include "core/inspect/inspect.h"
#include "core/lattice/sets.h"
#include "core/world/world.h"

/* A new bound is compared with this many of the latest; a repeat beyond them does no harm. */
enum { REPEATS_SOUGHT = 32 };

typedef struct {
    phlat_session *s;
    inference *call;
    expand_scope scope; /* The solution so far, then the caller's bindings. */
    const phlat_options *options;
    const struct bound_lists *bounds; /* Of each variable. */
} solver;

/* The bounds of one variable, each list without repeats. */
typedef struct bound_lists {
    ref_list lower, assumed, upper;
    bool passed_over; /* An argument fitted without it, as `null` fits `T|null`. */
} bound_lists;

/* ---- Variables and bounds ---- */

uint32_t infer_variable(const phlat_session *s, const inference *call, ref type) {
    if (kind_of(type) != PHLAT_KIND_TEMPLATE)
        return call->variables.count;
    const payload *wanted = &element_of(s, type)->is;
    uint32_t index =
        call->index ? template_index_get(call->index, wanted->name, wanted->folded) : 0;
    for (; index < call->variables.count; index++) {
        const payload *known = &element_of(s, call->variables.at[index])->is;
        if (known->name == wanted->name && known->folded == wanted->folded)
            return index;
    }
    return call->variables.count;
}

static arena *memory_of(phlat_session *s, const inference *call) {
    return call->memory ? call->memory : &s->scratch;
}

/* A copy of a full list, with room for more. */
static void *grown(phlat_session *s, const inference *call, const void *items, size_t item_size,
                   uint32_t *capacity) {
    void *copy = arena_alloc(memory_of(s, call), (2 * (size_t)*capacity + 8) * item_size);
    if (!copy)
        session_fail_memory(s);
    if (items)
        memcpy(copy, items, *capacity * item_size);
    *capacity = 2 * *capacity + 8;
    return copy;
}

static void push_variable(phlat_session *s, inference *call, ref variable) {
    ref_list *variables = &call->variables;
    if (variables->count == variables->capacity)
        variables->at = grown(s, call, variables->at, sizeof(ref), &variables->capacity);
    uint32_t indexed = variables->count;
    variables->at[variables->count++] = variable;
    if (variables->count <= TEMPLATES_SCANNED)
        return;
    if (!template_index_has_room(call->index, variables->count)) {
        call->index = template_index_new(s, memory_of(s, call), 2 * variables->count);
        indexed = 0;
    }
    for (; indexed < variables->count; indexed++) {
        const payload *is = &element_of(s, variables->at[indexed])->is;
        template_index_put(call->index, is->name, is->folded, indexed);
    }
}

/* The first occurrence that states a bound is the one that counts. */
static void add_variable(phlat_session *s, inference *call, ref variable) {
    uint32_t index = infer_variable(s, call, variable);
    if (index == call->variables.count)
        push_variable(s, call, variable);
    else if (node_of(s, call->variables.at[index])->count == 0)
        call->variables.at[index] = variable;
}

void infer_declare(phlat_session *s, inference *call, ref variable) {
    if (kind_of(variable) != PHLAT_KIND_TEMPLATE)
        session_fail(s, PHLAT_ERR_ARGUMENT, "only a template, such as T@Box, can be inferred");
    call->closed = true;
    add_variable(s, call, variable);
}

static bool notice_variable(void *user, phlat_element type) {
    const solver *state = user;
    if (kind_of(type) == PHLAT_KIND_TEMPLATE)
        add_variable(state->s, state->call, type);
    return false;
}

void infer_notice(phlat_session *s, inference *call, ref type) {
    if (!call->closed)
        inspect_any(s, type, HAS_TEMPLATE, notice_variable, &(solver){s, call});
}

ref infer_declared_bound(phlat_session *s, ref variable) {
    const element *stated = element_of(s, variable);
    if (stated->head.count > 0)
        return stated->parts[0].type;
    const template_info *declared = world_template(s, stated);
    return declared ? declared->bound : PHLAT_MIXED;
}

ref template_unbounded(phlat_session *s, ref variable) {
    return expand_operand(s, remake_element(s, variable, NULL, 0));
}

void infer_add(phlat_session *s, inference *call, inferred_bound bound) {
    for (uint32_t back = 1; back <= call->bound_count && back <= REPEATS_SOUGHT; back++) {
        const inferred_bound *known = &call->bounds[call->bound_count - back];
        if (known->variable == bound.variable && known->type == bound.type &&
            known->kind == bound.kind && known->assumed == bound.assumed &&
            known->choice == bound.choice && known->alternative == bound.alternative)
            return;
    }
    if (call->bound_count == call->bound_capacity)
        call->bounds = grown(s, call, call->bounds, sizeof bound, &call->bound_capacity);
    call->bounds[call->bound_count++] = bound;
}

/* ---- Solving ---- */

static bound_lists *sort_bounds(phlat_session *s, const inference *call) {
    bound_lists *all = SCRATCH(s, bound_lists, call->variables.count);
    memset(all, 0, call->variables.count * sizeof *all);
    const uint32_t *chosen = choose_alternatives(s, call);
    for (uint32_t i = 0; i < call->bound_count; i++) {
        const inferred_bound *bound = &call->bounds[i];
        bound_lists *lists = &all[bound->variable];
        if (bound->choice && chosen[bound->choice] != bound->alternative)
            continue;
        if (bound->assumed && bound->type == PHLAT_NEVER)
            lists->passed_over = true;
        else if (bound->kind & PHLAT_BOUND_LOWER)
            ref_list_push(s, bound->assumed ? &lists->assumed : &lists->lower, bound->type);
        if ((bound->kind & PHLAT_BOUND_UPPER) && !bound->assumed)
            ref_list_push(s, &lists->upper, bound->type);
    }
    for (uint32_t i = 0; i < call->variables.count; i++) {
        all[i].lower.count = type_sort(s, all[i].lower.at, all[i].lower.count);
        all[i].upper.count = type_sort(s, all[i].upper.at, all[i].upper.count);
    }
    return all;
}

/* A declared bound may name other templates, as in `K of key-of<T>`. */
static ref declared_bound(const solver *state, uint32_t index) {
    ref written = infer_declared_bound(state->s, state->call->variables.at[index]);
    return expand_in(state->s, written, &state->scope);
}

static ref ceiling_of(const solver *state, uint32_t index, const bound_lists *bounds) {
    phlat_session *s = state->s;
    ref declared = declared_bound(state, index);
    if (bounds->upper.count < 2)
        return bounds->upper.count ? exact_meet(s, declared, bounds->upper.at[0]) : declared;
    return exact_tidy(
        s, make_both(s, declared, make_intersection(s, bounds->upper.at, bounds->upper.count)));
}

/* The least type that holds the lower bounds; only a long list of literals is collapsed, if that
 * breaks no upper bound. With no lower bound, it is the most that the upper bounds allow. */
static void settle(const solver *state, uint32_t index, const bound_lists *bounds) {
    phlat_session *s = state->s;
    binding *chosen = &state->call->bindings[index];
    if (bounds->lower.count == 1 && bounds->assumed.count == 0)
        return;
    if (bounds->passed_over &&
        bounds->lower.count + bounds->assumed.count + bounds->upper.count == 0) {
        chosen->type = PHLAT_NEVER;
        return;
    }
    ref ceiling = ceiling_of(state, index, bounds);
    ref assumed = exact_meet(s, make_union(s, bounds->assumed.at, bounds->assumed.count), ceiling);
    if (bounds->lower.count == 0) {
        chosen->type = assumed == PHLAT_NEVER ? ceiling : assumed;
        if (bounds->upper.count == 0 && state->call->flag_unchosen)
            chosen->flow = PHLAT_FLOW_TEMPLATE_DEFAULT;
        return;
    }
    phlat_options unmerged = *state->options;
    unmerged.merge_keyed_array_params = unmerged.merge_list_element_types = false;
    ref widened = lattice_join(s, chosen->type, assumed, &unmerged, &(phlat_report){0});
    chosen->type =
        exact_within(s, widened, ceiling) ? widened : exact_join(s, chosen->type, assumed);
}

static void check_bound(const solver *state, uint32_t index, ref bound) {
    inference *call = state->call;
    binding *chosen = &call->bindings[index];
    if (exact_within(state->s, chosen->type, bound))
        return;
    chosen->unbounded = true;
    if (!lattice_refines(state->s, chosen->type, bound, state->options, &(phlat_report){0}))
        call->violations[call->violation_count++] = (violation){
            template_unbounded(state->s, call->variables.at[index]), chosen->type, bound};
}

static void solve(solver *state, binding_span fixed) {
    phlat_session *s = state->s;
    inference *call = state->call;
    uint32_t count = call->variables.count;
    const bound_lists *bounds = state->bounds = sort_bounds(s, call);
    call->bindings = SCRATCH(s, binding, count);
    for (uint32_t i = 0; i < count; i++) {
        const ref_list *lower = &bounds[i].lower;
        call->bindings[i] =
            binding_for(s, call->variables.at[i],
                        lower->count ? make_union(s, lower->at, lower->count) : PHLAT_MIXED);
    }
    binding_span *outer = fixed.count || fixed.outer ? SCRATCH(s, binding_span, 1) : NULL;
    if (outer)
        *outer = fixed;
    state->scope.bindings =
        bindings_indexed(s, (binding_span){call->bindings, count, .outer = outer});
    for (uint32_t i = 0; i < count; i++)
        settle(state, i, &bounds[i]);

    call->violations = SCRATCH(s, violation, count + call->bound_count);
    call->violation_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (bounds[i].lower.count == 0)
            continue;
        ref declared = declared_bound(state, i);
        check_bound(state, i, declared);
        if (bounds[i].upper.count > REPEATS_SOUGHT &&
            exact_within(s, call->bindings[i].type,
                         make_intersection(s, bounds[i].upper.at, bounds[i].upper.count)))
            continue;
        for (uint32_t j = 0; j < bounds[i].upper.count; j++)
            if (bounds[i].upper.at[j] != declared)
                check_bound(state, i, bounds[i].upper.at[j]);
    }
}

static bool has_bounds(const solver *state, uint32_t variable) {
    const bound_lists *bounds = &state->bounds[variable];
    return bounds->lower.count + bounds->assumed.count + bounds->upper.count > 0;
}

/* In `(T is list<U> ? U : T)` the target is a pattern: it binds the templates that no argument did.
 */
static bool match_target(void *user, phlat_element type) {
    solver *state = user;
    phlat_session *s = state->s;
    inference *call = state->call;
    if (kind_of(type) != PHLAT_KIND_CONDITIONAL)
        return false;
    const part *parts = element_of(s, type)->parts;
    if (!type_has(s, parts[PART_TARGET].type, HAS_TEMPLATE))
        return false;
    inference named = {0}, match = {.closed = true};
    infer_notice(s, &named, parts[PART_TARGET].type);
    for (uint32_t i = 0; i < named.variables.count; i++) {
        uint32_t index = infer_variable(s, call, named.variables.at[i]);
        if (index < call->variables.count && !has_bounds(state, index))
            infer_declare(s, &match, call->variables.at[index]);
    }
    if (match.variables.count == 0)
        return false;
    infer_standin(s, &match, parts[PART_TARGET].type,
                  expand_in(s, parts[PART_SUBJECT].type, &state->scope));
    solver matching = {s, &match, state->scope, state->options};
    solve(&matching, state->scope.bindings);
    for (uint32_t i = 0; i < match.variables.count; i++)
        if (has_bounds(&matching, i) && !match.bindings[i].unbounded)
            call->bindings[infer_variable(s, call, match.variables.at[i])] = match.bindings[i];
    return false;
}

ref infer_result(phlat_session *s, inference *call, ref returns, const expand_scope *scope,
                 const phlat_options *options) {
    solver state = {s, call, .options = options};
    if (scope)
        state.scope = *scope;
    state.scope.tidy = true;
    infer_notice(s, call, returns);
    solve(&state, state.scope.bindings);
    inspect_any(s, returns, HAS_UNRESOLVED, match_target, &state);
    return expand_in(s, returns, &state.scope);
}
