#include "check/flow/call_effects.h"

#include "check/flow/accessors.h"
#include "check/flow/assignments.h"
#include "check/flow/call_tests.h"
#include "check/flow/earlier_uses.h"
#include "check/flow/glimpse.h"
#include "check/flow/holders.h"
#include "check/flow/places.h"
#include "check/flow/summary.h"
#include "check/flow/unknown_uses.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"

passing how_passed(flow *f, const call *made, const argument *given) {
    const member_access *target = &made->target;
    for (uint32_t i = 0; i < target->count; i++) {
        const parameter *taker = parameter_for(target->uses[i].types, given);
        if (taker && (taker->flags & (IS_BY_REFERENCE | IS_PREFER_REFERENCE)))
            return BY_REFERENCE;
    }
    if (!target->unknown && (target->lacking == PHLAT_NEVER || made->at->kind == N_NEW))
        return BY_VALUE;
    ref name = target->name;
    if (made->at->kind == N_CALL && made->at[1].kind == N_NAME)
        name = slice_name(f->s, short_name(text_at(f, made->at + 1)));
    return name && !may_take_reference(f->w, name) ? PROBABLY_BY_VALUE : PERHAPS_BY_REFERENCE;
}

/* A callee that is not known is taken to fill in what looks as if it waits to be filled, and to
 * replace no object. */
static value left_by_unknown(flow *f, const argument *given, passing how) {
    value held = given->given;
    bool waits = lies_within(f->w, held.type, CELL_NULL | CELL_ARRAY_EMPTY) ||
                 (facts_at(f, given->at)->flags & F_MAYBE_UNDEFINED);
    if (waits)
        return UNKNOWN;
    bool may_change = how == PERHAPS_BY_REFERENCE && !may_be(f->w, held.type, CELL_OBJECT);
    return may_change ? only_presumed(held.type, PHLAT_MIXED) : NO_VALUE;
}

/* That is only a guess, so of anything but an object only the general type stays certain. */
static void doubt_native(flow *f, const syntax *at) {
    path variable = path_of(f, at, true);
    fact held = *fact_in(&f->now, variable);
    if (!held.known.type || lies_within(f->w, held.known.native, CELL_OBJECT | CELL_NULL))
        return;
    held.known.native = families_type(f->w, whole_families(may_of(f->w, held.known.native)));
    set_fact(f->space, &f->now, variable, held);
}

static void write_references(flow *f, const call *made) {
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        const syntax *at = given->at;
        if (at->kind != N_VARIABLE && (at->kind < N_INDEX || at->kind > N_STATIC_PROPERTY))
            continue;
        passing how = how_passed(f, made, given);
        value out = how == BY_REFERENCE ? given->out
                    : how == BY_VALUE   ? NO_VALUE
                                        : left_by_unknown(f, given, how);
        if (!out.type && how != BY_VALUE && at->kind == N_VARIABLE)
            doubt_native(f, at);
        if (!out.type || made->at->kind == N_BINARY ||
            (how != BY_REFERENCE && at->kind != N_VARIABLE))
            continue;
        store(f, at, given->spread ? UNKNOWN : out);
        facts_at(f, at)->flags |= F_REFERENCED;
    }
}

/* One of PHP's own functions runs other code through a callback, or through an object's methods. */
static bool runs_other_code(flow *f, const call *made) {
    const member_access *target = &made->target;
    bool runs = target->unknown || (target->lacking != PHLAT_NEVER && made->at->kind != N_NEW);
    for (uint32_t i = 0; i < target->count && !runs; i++) {
        const member_use *use = &target->uses[i];
        if (is_free_of_effects(f->w, use) && !(use->declared && is_builtin(use->declared->file)))
            continue;
        runs =
            !use->declared || !is_builtin(use->declared->file) ||
            (use->declared->owner && made->at->kind != N_NEW && !(use->types->marks & MARK_PURE));
        for (uint32_t k = 0; k < made->count && !runs; k++) {
            const parameter *taker = parameter_for(use->types, &made->arguments[k]);
            ref native = taker && taker->declared.native ? taker->declared.native : PHLAT_MIXED;
            runs = native != PHLAT_MIXED && may_be(f->w, native, CELL_OBJECT) &&
                   may_be(f->w, native, CELLS_WORD) && may_be(f->w, native, CELL_ARRAY_LIST);
            runs |= may_be(f->w, native, CELL_OBJECT) &&
                    slice_starts(name_slice(f->s, use->declared->name), "iterator_");
        }
    }
    return runs;
}

static void apply_self_out(flow *f, const call *made) {
    const member_use *use = made->target.count == 1 ? made->target.uses : NULL;
    if (!use || !use->types->self_out || made->at->kind != N_METHOD_CALL ||
        (made->at->flags & IS_NULLSAFE))
        return;
    const syntax *object = made->at + 1;
    value now = {written_in_use(f->w, use->types->self_out, &use->use, NULL),
                 made->target.receiver.native, V_INFERRED};
    path at = path_of(f, object, true);
    fact held = *fact_in(&f->now, at);
    if (held.binding == UNBOUND)
        set_fact(f->space, &f->now, at,
                 (fact){now, DEFINED, UNBOUND, !(facts_at(f, object)->flags & F_STABLE)});
}

static bool takes_other_values(flow *f, const call *made, const member_use *use) {
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        const parameter *taker = parameter_for(use->types, given);
        ref declared = taker ? taker->declared.type : 0;
        if (declared && type_has(f->s, declared, HAS_TEMPLATE) &&
            !type_has(f->s, declared, HAS_SIGNATURE) &&
            !refines(f->w, given->given.type, written_in_use(f->w, declared, &use->use, NULL)))
            return true;
    }
    return false;
}

/* Template arguments that were only inferred no longer hold once the object is given more. */
static void forget_inferred_arguments(flow *f, const call *made) {
    const syntax *object = made->at + 1;
    if (made->at->kind != N_METHOD_CALL || object->kind != N_VARIABLE || made->target.count != 1 ||
        !(made->target.receiver.flags & V_INFERRED) || made->target.uses->types->self_out)
        return;
    path at = path_of(f, object, true);
    fact held = *fact_in(&f->now, at);
    if (held.binding != UNBOUND || kind_of(held.known.type) != PHLAT_KIND_OBJECT ||
        !takes_other_values(f, made, made->target.uses))
        return;
    held.known.type = remake_element(f->s, held.known.type, NULL, 0);
    clear_path(f->space, &f->now, at);
    set_fact(f->space, &f->now, at, held);
}

/* Had the receiver been no object, the call would have thrown. */
static void keep_objects(flow *f, const call *made) {
    const syntax *object = made->at + 1;
    if (made->at->kind != N_METHOD_CALL || object->kind != N_VARIABLE ||
        (made->at->flags & IS_NULLSAFE))
        return;
    value held = value_in_state(f, &f->now, object);
    if (same_value(held, made->target.receiver) && may_be(f->w, held.type, CELL_OBJECT) &&
        may_be(f->w, held.type, CELL_NULL | CELL_FALSE) && !is_unknown(f->w, held.type))
        narrow(f, &f->now, object, is_of(PHLAT_OBJECT));
}

static reach reach_after(flow *f, const call *made) {
    const member_access *target = &made->target;
    reach furthest = target->unknown || target->count == 0 || target->lacking != PHLAT_NEVER
                         ? REACH_LIVE
                         : REACH_DEAD;
    for (uint32_t i = 0; i < target->count && furthest < REACH_LIVE; i++) {
        const member_use *use = &target->uses[i];
        const function_summary *summary = may_never_return(f, use) ? summary_of(f, use) : NULL;
        reach own = REACH_LIVE;
        if (use->types->marks & MARK_EXITS)
            own = REACH_DOUBTFUL;
        else if (use->result.type == PHLAT_NEVER && use->types->result.type &&
                 (use->types->result.type == PHLAT_NEVER ||
                  type_has(f->s, use->types->result.type, HAS_UNRESOLVED)))
            own = use->result.native == PHLAT_NEVER && use->types->result.type == PHLAT_NEVER
                      ? REACH_DEAD
                      : REACH_DOUBTFUL;
        else if (summary && !summary->returns)
            own = use->fixed ? REACH_DOUBTFUL : REACH_UNLIKELY;
        furthest = own > furthest ? own : furthest;
    }
    return furthest;
}

static bool sets_variables(slice function, const call *made) {
    return slice_is(function, "extract") || (slice_is(function, "parse_str") && made->count == 1);
}

/* What the code has done before can excuse a null, and what this call does can excuse a later one.
 */
static void weigh_nulls(flow *f, call *made) {
    made->result.flags |= doubts_of_getter(f, made) | doubts_of_lookup(f, made);
    note_uses_by_call(f, made);
    note_setter(f, made);
    note_counting(f, made);
}

/* Any variable may be set, and those that a shape lists may have its entries. */
static void extract_variables(flow *f, const call *made) {
    forget_variables(f->space, &f->now);
    ref array = made->count > 0 ? made->arguments->given.type : PHLAT_MIXED;
    if (!is_array_kind(array))
        return;
    EACH_ENTRY(entry, element_of(f->s, array)) {
        path variable = is_string_literal(f->s, entry->key) ? variable_path(f, entry->key) : THIS;
        if (variable != THIS && fact_in(&f->now, variable)->defined != NO_FACT)
            write_variable(f, &f->now, variable, UNKNOWN);
    }
}

void apply_call_effects(flow *f, call *made) {
    slice builtin = builtin_called(f->s, made);
    note_throw(f);
    keep_objects(f, made);
    weigh_nulls(f, made);
    note_argument_uses(f, made);
    if (runs_other_code(f, made))
        doubt_fragile(f->space, &f->now, 0);
    write_references(f, made);
    if (sets_variables(builtin, made))
        extract_variables(f, made);
    note_throw(f);
    narrow_by_returning(f, &f->now, made);
    apply_self_out(f, made);
    forget_inferred_arguments(f, made);
    lower_reach(&f->now, reach_after(f, made));
    /* This ends the script, unless a handler says otherwise. */
    if (slice_is(builtin, "trigger_error") && made->count > 1 &&
        slice_find(text_at(f, made->arguments[1].at), "E_USER_ERROR"))
        lower_reach(&f->now, REACH_UNLIKELY);
}
