#include "check/flow/summary.h"

#include "check/base/attempt.h"
#include "check/flow/functions.h"
#include "check/flow/members.h"
#include "check/flow/passed_on.h"
#include "check/flow/places.h"
#include "check/model/bodies.h"
#include "check/types/arrays.h"

/* In nodes. */
enum { LONGEST_GETTER = 60, LONGEST_SUMMARISED = 1500 };

const syntax *body_of(worker *w, const member *declared) {
    bool has_one = declared && !is_builtin(declared->file) && !(declared->flags & IS_BROKEN);
    const syntax *body = has_one ? function_body(w, declared) : NULL;
    return body && !(body->flags & IS_BROKEN) ? body : NULL;
}

bool is_free_of_effects(worker *w, const member_use *use) {
    const syntax *body = body_of(w, use->declared);
    if (use->types->marks & (MARK_PURE | MARK_IMPURE))
        return !(use->types->marks & MARK_IMPURE);
    if (!body || body->size > LONGEST_GETTER || body->size < 3)
        return false;
    for (const syntax *at = body; at < next_sibling(body); at++)
        if ((at->kind >= N_CALL && at->kind <= N_STEP) || at->kind >= N_CLONE ||
            at->kind == N_UNSET || at->kind == N_STATIC || at->kind == N_GLOBAL)
            return false;
    /* One that returns a fixed value is there to be overridden. */
    return use->fixed || (last_child(body)->size > 2 && last_child(body)[1].kind != N_ARRAY);
}

static bool is_worth_reading(worker *w, const member *declared, const signature *types) {
    const syntax *body = body_of(w, declared);
    if (!body || body->size > LONGEST_SUMMARISED)
        return false;
    ref result = types->result.type;
    for (uint32_t i = 0; i < types->parameter_count; i++)
        if ((types->parameters[i].flags & IS_BY_REFERENCE) ||
            is_bare_callback(w->s, &types->parameters[i]))
            return true;
    bool ends_abruptly =
        body->size > 2 && last_child(body)->kind == N_STATEMENT &&
        (last_child(body)[1].kind == N_THROW || last_child(body)[1].kind == N_EXIT);
    return !result || result == PHLAT_ARRAY || ends_abruptly || result == PHLAT_MIXED ||
           (body->size <= LONGEST_GUARD && (result == PHLAT_VOID || result == PHLAT_BOOL));
}

/* A short body may show that a documented scalar result is right, where nothing overrides it. */
static bool is_provable(worker *w, const member *declared, const signature *types) {
    ref result = types->result.type;
    if (!result || types->result.native == result ||
        (node_of(w->s, result)->may & ~(CELLS_SCALAR | CELL_NULL)) ||
        (declared->owner && !(declared->flags & (IS_PRIVATE | IS_FINAL)) &&
         !(declared->owner->flags & IS_FINAL)))
        return false;
    const syntax *body = body_of(w, declared);
    return body && body->size <= LONGEST_GETTER;
}

typedef struct {
    worker *w;
    const member *declared;
    unsigned depth;
    bool only_proves;
    function_summary *made;
} summarising;

static void claim(const summarising *job, assertion added, value before, value after) {
    uint32_t doubts = after.flags & ~before.flags & V_DOUBTS;
    if (after.type == PHLAT_NEVER || (after.flags & V_PRESUMED) ||
        (!doubts && (after.type == before.type || refines(job->w, before.type, after.type))))
        return;
    added.type = after.type;
    added.native = after.native;
    added.doubts = doubts;
    added.one_way = true;
    added.next = job->made->assertions;
    job->made->assertions = pool_copy(job->w->s, &job->w->keep, &added, sizeof added);
}

static void claim_properties(const summarising *job, flow *f, const state *exits, assertion about,
                             path object, value holder) {
    about.part = OF_PROPERTY;
    for (path below = f->space->paths.at[object].first_child; below;
         below = f->space->paths.at[below].next_sibling) {
        const fact *known = fact_in(exits, below);
        about.name = f->space->paths.at[below].name;
        if (f->space->paths.at[below].kind != PATH_PROPERTY || known->defined != DEFINED)
            continue;
        value declared = accessed_value(f, find_on(f, holder, M_PROPERTY, about.name));
        if (!known->doubted)
            claim(job, about, declared, known->known);
        else if (may_be(f->w, declared.type, CELL_NULL) && !is_unknown(f->w, declared.type))
            claim(job, about, declared, with_flags(declared, V_LOOSE));
    }
}

static void claim_all(const summarising *job, flow *f, const state *entry, const state *exits,
                      tag_kind when) {
    const signature *types = f->function->types;
    if (exits->reach <= REACH_DOUBTFUL)
        return;
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        path variable = variable_path(f, types->parameters[i].name);
        value before = variable_value(f, entry, variable),
              after = variable_value(f, exits, variable);
        if (f->space->paths.at[variable].assigned ||
            (types->parameters[i].flags & (IS_VARIADIC | IS_BY_REFERENCE)) || exits->open)
            continue;
        claim(job, (assertion){when, .position = i}, before, after);
        claim_properties(job, f, exits, (assertion){when, .position = i}, variable, before);
    }
    if (fact_in(entry, THIS)->defined == DEFINED)
        claim_properties(job, f, exits, (assertion){when, .position = ABOUT_THIS}, THIS,
                         variable_value(f, entry, THIS));
}

static ref proved_type(const flow *f, const function_summary *made, ref documented) {
    if (!made->returns)
        return documented == PHLAT_NEVER && f->exits.reach <= REACH_DEAD ? PHLAT_NEVER : 0;
    ref both = documented && documented != PHLAT_NEVER && documented != PHLAT_VOID &&
                       !(made->result.flags & V_OVERFLOWS)
                   ? make_either(f->s, documented, subtract(f->w, made->result.native, documented))
                   : PHLAT_MIXED;
    /* `string|bool` mostly means `string|false`, which only a docblock is forgiven. */
    bool is_rough =
        may_be(f->w, both, CELL_TRUE) && !lies_within(f->w, both, CELLS_BOOL | CELL_NULL);
    return !is_rough && lies_within(f->w, both, CELLS_SCALAR | CELL_NULL) ? both : 0;
}

static void summarise(void *state_of_job) {
    summarising *job = state_of_job;
    worker *w = job->w;
    const signature *types = signature_of(w, job->declared);
    const syntax *body = body_of(w, job->declared);
    bool is_short = body->size <= LONGEST_GUARD && !types->is_generator && !job->only_proves;
    state entry;
    flow f = follow_function(
        w, job->declared, (flow_options){job->depth, is_short && types->result.type != PHLAT_VOID},
        &entry);
    function_summary *made = job->made = LASTING(w, function_summary, 1);
    value *references = LASTING(w, value, types->parameter_count);
    made->returns = f.exits.reach > REACH_DOUBTFUL || types->is_generator;
    made->result = result_of_body(&f);
    made->only_proves = job->only_proves;
    made->proved = proved_type(&f, made, types->result.type);
    made->references = references;
    made->callbacks = gather_passed_on(&f, body);
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        path variable = variable_path(&f, types->parameters[i].name);
        bool known = made->returns && !types->is_generator &&
                     !f.space->paths.at[variable].was_unset &&
                     fact_in(&f.exits, variable)->defined == DEFINED &&
                     fact_in(&f.exits, variable)->binding == UNBOUND;
        references[i] = known ? variable_value(&f, &f.exits, variable) : UNKNOWN;
    }
    if (!is_short)
        return;
    claim_all(job, &f, &entry, &f.exits, TAG_ASSERT);
    if (may_be(w, made->result.type, CELLS_TRUTHY) && may_be(w, made->result.type, CELLS_FALSY)) {
        claim_all(job, &f, &entry, &f.truthy_exits, TAG_ASSERT_IF_TRUE);
        claim_all(job, &f, &entry, &f.falsy_exits, TAG_ASSERT_IF_FALSE);
    }
}

/* In a library, the calls that a body makes are taken at their word. */
static unsigned depth_inside(const flow *f, const member *declared) {
    return declared->file->in_library ? 0 : f->unit->summary_depth - 1;
}

static const function_summary *any_summary(flow *f, const member_use *use) {
    static const function_summary NONE;
    const member *declared = use->declared;
    if (f->unit->summary_depth == 0 || !declared || is_builtin(declared->file))
        return NULL;
    unsigned depth = depth_inside(f, declared);
    const function_summary *found = published(&declared->summaries[depth]);
    if (!found) {
        summarising job = {f->w, declared, depth, !is_worth_reading(f->w, declared, use->types)};
        bool made = (!job.only_proves || is_provable(f->w, declared, use->types)) &&
                    attempt(f->s, summarise, &job);
        found = publish(&declared->summaries[depth], made ? job.made : &NONE);
    }
    return found == &NONE ? NULL : found;
}

const function_summary *summary_of(flow *f, const member_use *use) {
    const function_summary *found = any_summary(f, use);
    return found && !found->only_proves ? found : NULL;
}

ref proved_result(flow *f, const member_use *use) {
    ref native = use->types->result.native;
    const function_summary *found =
        use->fixed && native != use->types->result.type ? any_summary(f, use) : NULL;
    /* PHP converts what lies outside a native type. */
    return found && found->proved && (!native || refines(f->w, found->proved, native))
               ? found->proved
               : 0;
}

/* ---- One call's arguments ---- */

value passed_for(const call *made, const signature *types, const parameter *taker) {
    const argument *given = argument_for(made, types, taker);
    if (given)
        return given->uncertain ? UNKNOWN : given->given;
    return taker->initial && !made->open ? certainly(taker->initial) : UNKNOWN;
}

typedef struct {
    worker *w;
    const member *declared;
    flow_options options;
    value result;
} retracing;

static void retrace(void *job) {
    retracing *each = job;
    state entry;
    flow f = follow_function(each->w, each->declared, each->options, &entry);
    each->result = result_of_body(&f);
}

/* Many calls of one function give it the same. */
static value retrace_once(retracing job, uint32_t count) {
    worker *w = job.w;
    uint64_t key = exact_key((slice){(const char *)job.options.arguments, count * sizeof(value)}) +
                   (uintptr_t)job.declared + job.options.summary_depth;
    const value *known = key ? map_get(&w->retraced, key) : NULL;
    if (known)
        return *known;
    if (!attempt(w->s, retrace, &job))
        job.result = NOTHING;
    if (key)
        *map_place(w->s, &w->keep, &w->retraced, key) =
            pool_copy(w->s, &w->keep, &job.result, sizeof job.result);
    return job.result;
}

/* Whether an argument says something that its parameter's type does not. */
typedef bool telling(worker *w, ref given, ref declared);

/* What the body returns for this call's arguments, if any of them is telling. */
static value retraced(flow *f, const call *made, const member_use *use, telling *is_telling) {
    const signature *types = use->types;
    value *arguments = SCRATCH(f->s, value, types->parameter_count);
    uint32_t flags = 0;
    bool tells = false;
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        const parameter *taker = &types->parameters[i];
        arguments[i] = passed_for(made, types, taker);
        flags |= presumption_in(arguments[i]);
        tells |= !is_unknown(f->w, arguments[i].type) &&
                 is_telling(f->w, arguments[i].type,
                            taker->declared.type ? taker->declared.type : PHLAT_MIXED);
    }
    retracing job = {f->w, use->declared, {depth_inside(f, use->declared), .arguments = arguments}};
    f->unit->fuel -= tells ? body_of(f->w, use->declared)->size : 0;
    value result = tells ? retrace_once(job, types->parameter_count) : NOTHING;
    return result.type != PHLAT_NEVER ? with_flags(result, flags) : UNKNOWN;
}

static bool fills_in_type(worker *w, ref given, ref declared) {
    if (type_has(w->s, given, HAS_SIGNATURE))
        return !type_has(w->s, declared, HAS_SIGNATURE);
    if (lies_within(w, given, CELLS_ARRAY) && !is_unknown(w, array_values_of(w, given)))
        return refines(w, PHLAT_ARRAY, declared);
    return is_unknown(w, declared);
}

value result_for_arguments(flow *f, const call *made, const member_use *use) {
    if (body_of(f->w, use->declared)->size > LONGEST_GUARD || use->types->templates.count > 0)
        return UNKNOWN;
    value result = retraced(f, made, use, fills_in_type);
    if (use->declared->owner && type_has(f->s, result.type, HAS_ORIGIN | HAS_TEMPLATE))
        return UNKNOWN;
    return with_flags(result, kind_of(result.type) == KIND_UNION ? V_LOOSE : 0);
}

static bool settles_a_choice(worker *w, ref given, ref declared) {
    return (declared == PHLAT_BOOL && is_single_value(w->s, given)) ||
           (!is_unknown(w, declared) && may_be(w, declared, CELL_NULL) &&
            !may_be(w, given, CELL_NULL));
}

uint32_t doubts_for_arguments(flow *f, const call *made, const member_use *use, value declared) {
    const syntax *body = body_of(f->w, use->declared);
    if (!body || body->size > LONGEST_GUARD || made->count == 0 || f->unit->summary_depth == 0 ||
        !may_be(f->w, declared.type, CELL_NULL) || kind_of(declared.type) != KIND_UNION ||
        (declared.flags & V_LOOSE))
        return 0;
    value result = retraced(f, made, use, settles_a_choice);
    return may_be(f->w, likely_type(f->w, result), CELL_NULL) ? 0 : V_RARE_NULL;
}
