#include "check/flow/results.h"

#include "check/flow/accessors.h"
#include "check/flow/builtin_calls.h"
#include "check/flow/glimpse.h"
#include "check/flow/safe_functions.h"
#include "check/flow/services.h"
#include "check/flow/summary.h"
#include "check/flow/templates.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"
#include "check/types/join.h"
#include "core/inspect/inspect.h"

enum { MAX_SUPPOSED_IN_A_ROW = 4 };

static bool is_own(const member_use *use) {
    return use->declared && is_builtin(use->declared->file);
}

static bool is_generic(const flow *f, ref written) {
    return written && type_has(f->s, written, HAS_TEMPLATE | HAS_ORIGIN | HAS_UNRESOLVED);
}

static value from_summary(flow *f, const member_use *use, value inferred) {
    value used = {written_in_use(f->w, inferred.type, &use->use, &inferred.flags)};
    used.native = is_generic(f, inferred.native)
                      ? families_type(f->w, may_of(f->w, inferred.native))
                      : inferred.native;
    /* Nobody promised anything, and callers often know which of several kinds they will get. */
    used.flags = inferred.flags | (kind_of(used.type) == KIND_UNION ? V_LOOSE : 0) | V_COARSE;
    return used;
}

typedef struct {
    phlat_session *s;
    binding_span bindings;
} subjects;

static bool may_vary(void *user, phlat_element type) {
    const subjects *all = user;
    const binding *given =
        kind_of(type) == PHLAT_KIND_TEMPLATE ? binding_find(all->s, all->bindings, type) : NULL;
    return kind_of(type) == PHLAT_KIND_TEMPLATE && !(given && is_single_value(all->s, given->type));
}

/* Whether all that a conditional type asks about is one value, as an omitted argument is. */
static bool is_decided(const flow *f, const member_use *use) {
    return use->use.bindings.count > 0 &&
           !inspect_any(f->s, use->types->result.type, HAS_TEMPLATE, may_vary,
                        &(subjects){f->s, use->use.bindings});
}

static value declared_result(flow *f, const call *made, const member_use *use, uint32_t inherited) {
    const signature *types = use->types;
    value result = value_in_use(f->w, &types->result, &use->use);
    /* A method that is only said to return nothing may have descendants that do return. */
    if (types->result.type == PHLAT_VOID && !types->result.native && !use->fixed && !is_own(use))
        return UNKNOWN;
    if (is_generic(f, types->result.type) || !use->declared) {
        result.flags |= inherited | (made->target.receiver.flags & V_CONTAGIOUS &
                                     ~(uint32_t)(V_RARE_FALSE | V_RARE_NULL));
        /* Where a conditional type is not decided, the caller often knows more than its types say.
         */
        if (types->result.type && type_has(f->s, types->result.type, HAS_UNRESOLVED) &&
            kind_of(result.type) == KIND_UNION && !is_own(use) && !is_decided(f, use))
            result.flags |= V_LOOSE;
        if (result.type == PHLAT_NEVER && types->result.type != PHLAT_NEVER &&
            !type_has(f->s, types->result.type, HAS_UNRESOLVED))
            result.type = result.native;
    }
    result.flags |= marked_doubts(types->marks) | (is_own(use) ? V_COARSE : 0);
    return result;
}

/* What the body gives, for these very arguments if it gives nothing certain for any. */
static value result_of_callee(flow *f, const call *made, const member_use *use) {
    const function_summary *summary = is_result_unused(f, made) ? NULL : summary_of(f, use);
    if (!summary || !summary->returns)
        return UNKNOWN;
    ref usual = summary->result.type;
    bool says_little = is_unknown(f->w, usual) || (lies_within(f->w, usual, CELLS_ARRAY) &&
                                                   is_unknown(f->w, array_values_of(f->w, usual)));
    value here = says_little ? result_for_arguments(f, made, use) : UNKNOWN;
    return is_unknown(f->w, here.type) ? from_summary(f, use, summary->result) : here;
}

/* A fluent setter that is declared to return `self` gives the object that it was called on. */
static value with_own_object(flow *f, const member_use *use, value declared) {
    ref object = use->use.receiver;
    if (!object || object == declared.type || use->mixed_in ||
        kind_of(declared.type) != PHLAT_KIND_OBJECT || !returns_its_object(f->w, use->declared) ||
        !refines(f->w, object, declared.type))
        return declared;
    return (value){object, declared.native, declared.flags};
}

static value result_of_use(flow *f, const call *made, const member_use *use, uint32_t inherited) {
    const signature *types = use->types;
    if (types->marks & MARK_EXITS)
        return (value){PHLAT_NEVER, PHLAT_MIXED};
    if (types->marks & MARK_GIVES_SERVICE)
        return service_given(f->w, made, use, declared_result(f, made, use, inherited));
    if ((types->marks & MARK_GIVES_SETTING) && types->parameter_count > 0)
        return join_with_default(
            f->w, declared_result(f, made, use, inherited),
            passed_for(made, types, &types->parameters[types->parameter_count - 1]));
    bool vague = !types->result.type || types->result.type == PHLAT_MIXED;
    value inferred =
        vague || types->result.type == PHLAT_ARRAY ? result_of_callee(f, made, use) : UNKNOWN;
    bool known = !is_unknown(f->w, inferred.type);
    if (known && vague && use->fixed && !types->result.documented)
        return inferred;
    if (types->is_generator && vague && use->fixed)
        return certainly(class_type(f->w, make_name(f->s, "Generator")));
    value declared = with_own_object(f, use, declared_result(f, made, use, inherited));
    declared.flags |= doubts_for_arguments(f, made, use, declared);
    ref proved = declared.type == types->result.type ? proved_result(f, use) : 0;
    declared.native = proved ? proved : declared.native;
    /* An override may return anything. A method that returns nothing much is there to have one. */
    if (!known || lies_within(f->w, inferred.type, CELL_NULL | CELL_FALSE | CELL_ARRAY_EMPTY))
        return declared;
    ref type = meet(f->w, widen(f->w, inferred.type), declared.type);
    return type == PHLAT_NEVER || type == declared.type ? declared
                                                        : only_presumed(type, declared.native);
}

static value out_value(flow *f, const member_use *use, const parameter *taker,
                       const argument *given, uint32_t inherited) {
    const function_summary *summary = taker->out ? NULL : summary_of(f, use);
    value inferred = summary ? summary->references[taker - use->types->parameters] : UNKNOWN;
    if (!is_unknown(f->w, inferred.type) && use->fixed)
        return from_summary(f, use, inferred);
    if (!is_unknown(f->w, inferred.type) && !taker->declared.native)
        return only_presumed(widen(f->w, from_summary(f, use, inferred).type), PHLAT_MIXED);
    value out = {written_in_use(f->w, taker->out, &use->use, &inherited), PHLAT_MIXED,
                 inherited | (is_own(use) ? V_COARSE : 0)};
    if (out.type)
        return out;
    /* By custom a reference keeps its declared type. One that had none, or a template's, may not.
     */
    out.type = written_in_use(f->w, taker->declared.type,
                              &(use_context){use->use.receiver, use->use.instance}, NULL);
    out.flags = V_DOUBTS | (given->given.flags & V_CONTAGIOUS);
    if (!out.type || is_unknown(f->w, out.type))
        return UNKNOWN;
    return is_own(use) || taker->declared.native ? out : only_presumed(out.type, PHLAT_MIXED);
}

static void find_outs(flow *f, call *made, const member_use *use, uint32_t inherited) {
    for (argument *given = made->arguments; given < made->arguments + made->count; given++) {
        const parameter *taker = parameter_for(use->types, given);
        if (!taker || !(taker->flags & (IS_BY_REFERENCE | IS_PREFER_REFERENCE)))
            continue;
        value out = out_value(f, use, taker, given, inherited);
        given->out = made->target.count > 1
                         ? join_values(f->w, given->out.type ? given->out : given->given, out)
                         : out;
    }
}

/* What depends on a presumed receiver or argument is presumed too. */
static void pass_presumption_on(const flow *f, call *made, member_use *use) {
    uint32_t presumed = presumption_in(made->target.receiver);
    bool depends = is_own(use) || is_generic(f, use->types->result.type);
    bool is_as_declared = !presumed && use->result.type == use->types->result.type;
    for (uint32_t i = 0; depends && i < made->count; i++)
        presumed |= presumption_in(made->arguments[i].given);
    use->result.flags |= rests_on_docblock(use->result) && !is_as_declared ? presumed : 0;
    for (argument *given = made->arguments; given < made->arguments + made->count; given++) {
        given->out.flags |= presumed;
        given->if_true.flags |= presumed;
        given->if_false.flags |= presumed;
    }
}

static ref with_chained(flow *f, const member_use *use) {
    const class_decl *inner = class_of_type(f->w, use->use.receiver);
    ref_span members = members_of(f->s, use->result.type);
    ref all = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++)
        all = join(f->w, all,
                   inner && class_of_type(f->w, members.at[i]) == inner ? use->chained
                                                                        : members.at[i]);
    return all;
}

static void find_result(flow *f, call *made, member_use *use) {
    uint32_t inherited = needs_bindings(f, made, use) ? bind_templates(f, made, use) : 0;
    find_outs(f, made, use, inherited);
    if (made->at && made->at->kind == N_NEW) {
        use->result = (value){use->use.receiver, PHLAT_MIXED, inherited & ~(uint32_t)V_LOOSE};
        return;
    }
    use->result = result_of_use(f, made, use, inherited);
    if (use->chained && is_generic(f, use->types->result.type))
        use->result.type = with_chained(f, use);
    if (is_own(use))
        apply_builtin_rule(f, made, use);
    else
        apply_safe_function(f, made, use);
    if (!use->certain || (use->types->marks & MARK_TENTATIVE && !use->fixed))
        use->result.native = PHLAT_MIXED;
}

void find_results(flow *f, call *made) {
    const member_access *target = &made->target;
    made->result = NOTHING;
    for (uint32_t i = 0; i < target->count; i++) {
        find_result(f, made, &target->uses[i]);
        pass_presumption_on(f, made, &target->uses[i]);
        made->result = join_values(f->w, made->result, target->uses[i].result);
    }
    if (target->count > 1)
        made->result.flags |= target->receiver.flags & V_LOOSE;
    if (target->unknown || target->count == 0 || target->lacking != PHLAT_NEVER)
        made->result = target->receiver.type == PHLAT_NEVER
                           ? (value){PHLAT_NEVER, PHLAT_MIXED}
                           : join_with_default(f->w, UNKNOWN, made->result);
}

value result_without_effects(flow *f, member_access *callees, const value *arguments,
                             uint32_t count) {
    /* A rule may suppose a call of a callback, which may be a function with such a rule. */
    if (f->unit->supposed >= MAX_SUPPOSED_IN_A_ROW)
        return UNKNOWN;
    call supposed = {*callees, .arguments = TEMPORARY(f->s, argument, count), count};
    supposed.target.uses =
        pool_copy(f->s, &f->s->scratch, callees->uses, callees->count * sizeof *callees->uses);
    for (uint32_t i = 0; i < count; i++)
        supposed.arguments[i] = (argument){.position = i, arguments[i]};
    f->unit->supposed++;
    find_results(f, &supposed);
    f->unit->supposed--;
    return supposed.result;
}
