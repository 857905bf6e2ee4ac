/* The public inference object. Each call adds to a copy of the state's counts, and keeps that only
 * on success, so a failure adds no variable and no bound. */
#include "core/base/memory.h"
#include "core/generics/infer.h"
#include "core/lattice/lattice.h"

struct phlat_inference {
    phlat_session *session;
    inference state;
    uint32_t solved; /* How many variables the last phlat_infer() bound. */
    arena memory;    /* Holds the variables and bounds. */
    arena solution;  /* Holds the bindings and violations. */
};

static void *copy_block(arena *pool, const void *from, size_t size, bool *failed) {
    void *block = size ? arena_alloc(pool, size) : NULL;
    if (block)
        memcpy(block, from, size);
    *failed |= size && !block;
    return block;
}

/* The index that a failed call has added to is not used again. */
static inference working_copy(phlat_inference *kept) {
    inference call = kept->state;
    call.memory = &kept->memory;
    kept->state.index = NULL;
    return call;
}

static void keep_solution(phlat_inference *kept, inference call) {
    arena solution = {0};
    bool failed = false;
    call.bindings =
        copy_block(&solution, call.bindings, call.variables.count * sizeof(binding), &failed);
    call.violations =
        copy_block(&solution, call.violations, call.violation_count * sizeof(violation), &failed);
    if (failed) {
        arena_free(&solution);
        session_fail_memory(kept->session);
    }
    arena_free(&kept->solution);
    kept->solution = solution;
    kept->state = call;
    kept->solved = call.variables.count;
}

phlat_inference *phlat_inference_new(phlat_session *session) {
    phlat_inference *made = mem_zalloc(sizeof *made);
    if (made)
        made->session = session;
    return made;
}

void phlat_inference_clear(phlat_inference *call) {
    arena_free(&call->solution);
    arena_free(&call->memory);
    *call = (phlat_inference){.session = call->session};
}

void phlat_inference_free(phlat_inference *call) {
    if (call)
        phlat_inference_clear(call);
    mem_free(call);
}

phlat_status phlat_inference_declare(phlat_inference *call, phlat_element variable) {
    phlat_session *s = call->session;
    SESSION_TRY(s);
    inference next = working_copy(call);
    infer_declare(s, &next, ref_checked(s, type_handle(variable)));
    call->state = next;
    return SESSION_DONE(s);
}

phlat_status phlat_standin(phlat_inference *call, phlat_type parameter, phlat_type argument) {
    phlat_session *s = call->session;
    SESSION_TRY(s);
    inference next = working_copy(call);
    infer_standin(s, &next, ref_checked(s, parameter), ref_checked(s, argument));
    call->state = next;
    return SESSION_DONE(s);
}

phlat_status phlat_inference_add(phlat_inference *call, phlat_bound bound) {
    phlat_session *s = call->session;
    SESSION_TRY(s);
    inference next = working_copy(call);
    ref variable = ref_checked(s, type_handle(bound.variable));
    infer_notice(s, &next, variable);
    uint32_t index = infer_variable(s, &next, variable);
    if (index == next.variables.count)
        session_fail(s, PHLAT_ERR_ARGUMENT, "the bound is not on a template that is inferred");
    if (bound.kind < PHLAT_BOUND_LOWER || bound.kind > PHLAT_BOUND_EQUAL)
        session_fail(s, PHLAT_ERR_ARGUMENT, "unknown kind of bound: %d", (int)bound.kind);
    bool assumed = phlat_type_flags(bound.type) & PHLAT_FLOW_TEMPLATE_DEFAULT;
    ref type = expand_operand(s, ref_checked(s, bound.type));
    infer_add(s, &next, (inferred_bound){index, type, bound.kind, assumed});
    call->state = next;
    return SESSION_DONE(s);
}

phlat_status phlat_infer(phlat_inference *call, phlat_type type, const phlat_options *options,
                         phlat_type *out) {
    phlat_session *s = call->session;
    SESSION_TRY(s);
    inference next = working_copy(call);
    next.flag_unchosen = true;
    ref result =
        infer_result(s, &next, ref_checked(s, type), NULL, options ? options : &LATTICE_DEFAULTS);
    keep_solution(call, next);
    *out = handle_bound(s, type, result, (binding_span){next.bindings, next.variables.count});
    return SESSION_DONE(s);
}

bool phlat_inference_bound(const phlat_inference *call, size_t index, phlat_bound *out) {
    if (index >= call->state.bound_count)
        return false;
    const inferred_bound *found = &call->state.bounds[index];
    uint16_t flags = found->assumed ? PHLAT_FLOW_TEMPLATE_DEFAULT : 0;
    *out = (phlat_bound){call->state.variables.at[found->variable], found->kind,
                         phlat_type_with_flags(type_handle(found->type), flags)};
    return true;
}

bool phlat_inference_binding(const phlat_inference *call, size_t index, phlat_binding *out) {
    if (index >= call->solved)
        return false;
    const binding *found = &call->state.bindings[index];
    *out = (phlat_binding){call->state.variables.at[index],
                           phlat_type_with_flags(type_handle(found->type), found->flow)};
    return true;
}

bool phlat_inference_violation(const phlat_inference *call, size_t index, phlat_violation *out) {
    if (index >= call->state.violation_count)
        return false;
    const violation *found = &call->state.violations[index];
    *out = (phlat_violation){found->variable, type_handle(found->type), type_handle(found->bound)};
    return true;
}
