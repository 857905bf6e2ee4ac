#include "check/flow/places.h"

#include "check/flow/accesses.h"
#include "check/flow/accessors.h"
#include "check/flow/call_tests.h"
#include "check/flow/earlier_uses.h"
#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/narrowing.h"
#include "check/flow/results.h"
#include "check/flow/unknown_uses.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"
#include "check/types/join.h"

/* ---- Paths ---- */

static path class_path(flow *f, const syntax *class, bool create) {
    if (class->kind != N_NAME)
        return path_of(f, class, create);
    slice written = text_at(f, class);
    ref name =
        slice_is(written, "static") ? make_name(f->s, "static") : class_name_at(&f->here, written);
    return name ? path_step(&f->space->paths, 0, PATH_CLASS, name, create) : 0;
}

static bool may_differ_each_time(flow *f, const syntax *at) {
    return at->kind >= N_CALL && at->kind <= N_STATIC_CALL &&
           !call_repeats(f->w, facts_at(f, at)->call);
}

static path entry_below(flow *f, path parent, const syntax *key, bool create) {
    ref known = as_array_key(f->w, facts_at(f, key)->value.type);
    if (is_literal(f->s, known) && is_single_value(f->s, facts_at(f, key)->value.type))
        return path_step(&f->space->paths, parent, PATH_ENTRY, known, create);
    path named = path_of(f, key, create);
    if (!named)
        return 0;
    path entry = path_step(&f->space->paths, parent, PATH_VARIABLE_ENTRY, named, create);
    if (entry && may_differ_each_time(f, key))
        f->space->paths.at[entry].vague = true;
    return entry;
}

static path entry_path(flow *f, const syntax *array, const syntax *key, bool create) {
    path parent = key ? path_of(f, array, create) : 0;
    path entry = parent ? entry_below(f, parent, key, create) : 0;
    if (entry && may_differ_each_time(f, array))
        f->space->paths.at[entry].vague = true;
    return entry;
}

static path path_of_access(flow *f, const syntax *at, bool create) {
    path_table *table = &f->space->paths;
    if (is_long_chain(at))
        return 0;
    if (at->kind == N_INDEX)
        return entry_path(f, at + 1, child_at(at, 1), create);
    if (at->kind < N_PROPERTY || at->kind > N_STATIC_CALL)
        return 0;
    const member_access *access = facts_at(f, at)->access;
    if (!access || !access->name)
        return 0;
    path parent = 0;
    if (at->kind == N_CALL)
        parent = path_step(table, 0, PATH_CLASS, PHLAT_EMPTY_STRING, create);
    else if (at->kind == N_PROPERTY || at->kind == N_METHOD_CALL)
        parent = path_of(f, at + 1, create);
    else
        parent = class_path(f, at + 1, create);
    if (!parent || at->kind < N_CALL)
        return parent ? path_step(table, parent, PATH_PROPERTY, access->name, create) : 0;
    return path_step(table, parent, PATH_RESULT, name_fold(f->s, access->name), create);
}

path find_path(flow *f, const syntax *at, bool create) {
    path *known = &f->unit->node_paths[at - f->unit->facts.root];
    if (at->kind == N_VARIABLE)
        return *known = variable_path(f, variable_name(f->s, f->tree, at));
    if (!create && *known == (NO_PATH_AMONG | f->space->paths.count))
        return 0;
    path found = path_of_access(f, at, create);
    bool is_known = at->kind == N_INDEX || facts_at(f, at)->access;
    *known = found || !is_known ? found : NO_PATH_AMONG | f->space->paths.count;
    return found;
}

bool names_one_value(flow *f, const syntax *at) {
    for (; at->kind >= N_INDEX && at->kind <= N_STATIC_CALL; at++)
        if (at->kind >= N_CALL && facts_at(f, at)->call->count > 0)
            return false;
    return true;
}

bool is_outdated(flow *f, const state *in, const syntax *at) {
    uint32_t clock = facts_at(f, at)->clock;
    return clock < in->clock && changed_since(f->space, in, path_of(f, at, true), clock);
}

value path_value(const state *in, path at, value declared) {
    const fact *found = fact_in(in, at);
    if (found->defined == NO_FACT || found->doubted)
        return with_flags(declared, found->doubted ? V_LOOSE : 0);
    value known = found->known;
    known.native = known.native == PHLAT_MIXED ? declared.native : known.native;
    return known;
}

/* ---- Variables ---- */

static bool is_superglobal(slice name) {
    static const char *const NAMES[] = {"GLOBALS", "_SERVER",  "_GET",     "_POST", "_FILES",
                                        "_COOKIE", "_SESSION", "_REQUEST", "_ENV"};
    for (size_t i = 0; (name.at[0] == '_' || name.at[0] == 'G') && i < COUNT_OF(NAMES); i++)
        if (slice_equal(name, slice_of(NAMES[i])))
            return true;
    return false;
}

value variable_value(flow *f, const state *in, path variable) {
    const fact *found = fact_in(in, variable);
    if (found->defined != DEFINED &&
        is_superglobal(name_slice(f->s, f->space->paths.at[variable].name)))
        return (value){PHLAT_ARRAY, PHLAT_MIXED};
    if (found->defined == NO_FACT)
        return in->open ? UNKNOWN : NOTHING;
    if (!found->doubted)
        return found->known;
    cell *shared = f->space->paths.at[variable].shared;
    shared->was_read = true;
    return with_flags(shared->contents, V_LOOSE);
}

/* At the top of a file, a variable that some function calls `global` is a reference to that. */
static bool is_shared_with_functions(flow *f, path variable) {
    ref name = f->space->paths.at[variable].name;
    return is_superglobal(name_slice(f->s, name)) ||
           (!f->function && map_get(&f->w->index->shared_variables, name));
}

static cell *cell_of(flow *f, path variable) {
    path_info *info = &f->space->paths.at[variable];
    return info->shared = info->shared ? info->shared : TEMPORARY(f->s, cell, 1);
}

reference_binding share_variable(flow *f, path variable) {
    if (!is_shared_with_functions(f, variable))
        return UNBOUND;
    add_to_cell(f->space, cell_of(f, variable), UNKNOWN);
    return BOUND_TO_CELL;
}

void write_variable(flow *f, state *in, path variable, value written) {
    uint8_t bound = fact_in(in, variable)->binding;
    if (bound == UNBOUND)
        bound = share_variable(f, variable);
    if (bound != UNBOUND) {
        doubt_fragile(f->space, in, 0);
        add_to_cell(f->space, cell_of(f, variable), written);
    }
    f->space->paths.at[variable].assigned = true;
    clear_path(f->space, in, variable);
    set_fact(f->space, in, variable,
             (fact){bound == BOUND_ELSEWHERE ? UNKNOWN : written, DEFINED, bound,
                    bound == BOUND_TO_CELL});
}

void bind_variable(flow *f, path variable, reference_binding bound) {
    const fact *before = fact_in(&f->now, variable);
    value held = variable_value(f, &f->now, variable);
    if (variable == THIS)
        return;
    if (before->defined <= MAYBE_DEFINED && !f->now.open)
        held = join_values(f->w, held, certainly(PHLAT_NULL));
    /* Its other names, too, can then change unseen. */
    if (before->binding == BOUND_TO_CELL && bound == BOUND_ELSEWHERE)
        doubt_fragile(f->space, &f->now, 0);
    bound = before->binding > bound ? before->binding : bound;
    held = bound == BOUND_ELSEWHERE ? UNKNOWN : held;
    add_to_cell(f->space, cell_of(f, variable), held);
    f->space->paths.at[variable].assigned = true;
    clear_path(f->space, &f->now, variable);
    set_fact(f->space, &f->now, variable, (fact){held, DEFINED, bound, bound == BOUND_TO_CELL});
}

value read_variable(flow *f, const syntax *at, bool quiet) {
    path variable = path_of(f, at, true);
    fact found = *fact_in(&f->now, variable);
    value known = variable_value(f, &f->now, variable);
    node_facts *facts = facts_at(f, at);
    bool undefined = found.defined == NO_FACT && known.type == PHLAT_NEVER;
    if (found.defined <= MAYBE_DEFINED && slice_is(text_at(f, at), "$http_response_header"))
        return UNKNOWN;
    /* A test on one way leaves a fact there alone, but a superglobal is set on all. */
    if (found.defined == MAYBE_DEFINED && is_superglobal(slice_from(text_at(f, at), 1)))
        found.defined = NO_FACT;
    facts->flags |=
        (found.binding == UNBOUND && found.defined != NO_FACT ? F_STABLE : 0) |
        (found.defined == NO_FACT && !is_shared_with_functions(f, variable) ? F_STABLE : 0) |
        (found.defined != DEFINED ? F_MAYBE_MISSING : 0) | (undefined ? F_UNDEFINED : 0) |
        (found.defined == MAYBE_DEFINED ? F_MAYBE_UNDEFINED : 0);
    if (quiet)
        return found.defined == DEFINED ? known : join_values(f->w, known, certainly(PHLAT_NULL));
    /* One mistake is reported once. */
    if (undefined || found.defined == MAYBE_DEFINED) {
        found.known = undefined ? (known = UNKNOWN) : found.known;
        found.defined = UNSURE;
        set_fact(f->space, &f->now, variable, found);
    }
    return known;
}

/* ---- Chains ---- */

value enter_chain(flow *f, const syntax *link, bool quiet, state *skipped) {
    const syntax *base = link + 1;
    value whole = quiet ? evaluate_quietly(f, base) : evaluate(f, base);
    bool inherits = facts_at(f, base)->flags & F_SHORT_CIRCUITS;
    bool skips = link->kind != N_INDEX && (link->flags & IS_NULLSAFE) &&
                 (may_be(f->w, whole.type, CELL_NULL) || may_be(f->w, whole.native, CELL_NULL));
    *skipped = NO_STATE;
    if (!inherits && !skips)
        return whole;
    state entered = *skipped = f->now;
    narrow(f, skipped, base, is_of(PHLAT_NULL));
    narrow(f, &f->now, base, is_not_of(PHLAT_NULL));
    f->now.reach = entered.reach;
    if (!skips)
        return facts_at(f, base)->written;
    return map_value(f->w, whole, subtract, PHLAT_NULL);
}

value leave_chain(flow *f, const syntax *link, value result, state skipped) {
    if (skipped.reach == REACH_NONE)
        return result;
    node_facts *facts = facts_at(f, link);
    facts->flags |= F_SHORT_CIRCUITS;
    facts->written = result;
    gather_state(f->space, &f->now, skipped);
    value base = facts_at(f, link + 1)->value;
    if (lies_within(f->w, base.type, CELL_NULL))
        result.type = PHLAT_NEVER;
    return join_values(f->w, result,
                       (value){may_be(f->w, base.type, CELL_NULL) ? PHLAT_NULL : PHLAT_NEVER,
                               PHLAT_NULL, base.flags & (V_LOOSE | V_RARE_NULL)});
}

/* ---- Entries ---- */

static ref entry_type(worker *w, ref container, ref key) {
    cells may = bound_cells(w, container);
    if (is_unknown(w, container))
        return PHLAT_MIXED;
    ref found = array_entry(w, container, as_array_key(w, key));
    if (may & CELLS_STRING)
        found = join(w, found, PHLAT_NON_EMPTY_STRING);
    return found;
}

value entry_of(flow *f, value container, value key, bool *missing) {
    worker *w = f->w;
    value found = {entry_type(w, container.type, key.type), PHLAT_MIXED,
                   container.flags & V_CONTAGIOUS};
    if (!rests_on_docblock(container) && !rests_on_docblock(key))
        found.native = found.type;
    else if (!may_be(w, container.native, CELL_OBJECT))
        found.native = entry_type(w, container.native, key.native);
    if (may_be(w, container.type, CELL_OBJECT) && found.type != PHLAT_MIXED) {
        member_access *access = find_on(f, container, M_METHOD, make_name(f->s, "offsetGet"));
        value offered = result_without_effects(f, access, &key, 1);
        found = join_values(w, found, (value){offered.type, PHLAT_MIXED, offered.flags});
    }
    /* A key that may be one of several makes no promise that each entry is ever read. */
    if (!is_single_value(f->s, key.type) && kind_of(found.type) == KIND_UNION &&
        node_of(f->s, as_one_array(w, container.type))->count > PART_FIRST_ENTRY)
        found.flags |= V_LOOSE;
    *missing = !lies_within(w, container.type, CELLS_ARRAY) ||
               array_has_key(w, container.type, as_array_key(w, key.type)) != KEY_PRESENT;
    /* A docblock's shape may have more keys than it lists, and may be wrong about those it does.
     * What is not there is read as null. */
    if ((*missing || rests_on_docblock(container)) && found.native != PHLAT_MIXED)
        found.native = join(w, found.native, PHLAT_NULL);
    return found;
}

void note_entry_present(flow *f, state *in, const syntax *array, const syntax *key) {
    path entry = entry_path(f, array, key, true);
    value container = value_in_state(f, in, array);
    bool missing, stable = facts_at(f, array)->flags & F_STABLE;
    stable &=
        (facts_at(f, key)->flags & F_STABLE) || is_single_value(f->s, facts_at(f, key)->value.type);
    value found = entry_of(f, container, value_in_state(f, in, key), &missing);
    if (entry && fact_in(in, entry)->defined == NO_FACT)
        set_fact(f->space, in, entry,
                 (fact){found.type == PHLAT_NEVER ? UNKNOWN : found, DEFINED, UNBOUND, !stable});
}

void doubt_entry(flow *f, state *in, const syntax *array, const syntax *key) {
    path parent = path_of(f, array, true);
    path entry = parent ? path_step(&f->space->paths, parent, PATH_VARIABLE_ENTRY,
                                    path_of(f, key, true), true)
                        : 0;
    set_fact(f->space, in, entry, DOUBTED);
}

/* Whether a key is surely one that the array has: it was tested, or comes from a loop over it. */
static bool was_tested(flow *f, const syntax *at) {
    return fact_in(&f->now, path_of(f, at, false))->defined == DEFINED;
}

value read_entry(flow *f, const syntax *at, bool quiet) {
    const syntax *key_at = child_at(at, 1);
    state skipped;
    bool missing = true;
    value container = enter_chain(f, at, quiet, &skipped);
    value key = key_at ? evaluate(f, key_at) : certainly(PHLAT_INT);
    /* PHP reads a variable only once the key is done. */
    if (at[1].kind == N_VARIABLE && is_outdated(f, &f->now, at + 1))
        container = variable_value(f, &f->now, path_of(f, at + 1, true));
    value found = key_at ? entry_of(f, container, key, &missing) : UNKNOWN;
    node_facts *facts = facts_at(f, at);
    bool of_object = may_be(f->w, container.type, CELL_OBJECT), tested = was_tested(f, at);
    if (of_object && !is_unknown(f->w, container.type))
        facts->access = find_on(f, container, M_METHOD, make_name(f->s, "offsetGet"));
    missing &= !tested || fact_in(&f->now, path_of(f, at, false))->doubted;
    bool fixed_key =
        key_at && (is_single_value(f->s, key.type) || (facts_at(f, key_at)->flags & F_STABLE));
    facts->flags |= (missing ? F_MAYBE_MISSING : 0) | (tested ? F_TESTED : 0) |
                    (fixed_key && !facts->access ? facts_at(f, at + 1)->flags & F_STABLE : 0);
    if (found.type == PHLAT_NEVER && container.type != PHLAT_NEVER &&
        (!quiet || rests_on_docblock(container)))
        found = UNKNOWN;
    found = path_value(&f->now, path_of(f, at, false), found);
    if (quiet && missing)
        found = join_values(f->w, found, certainly(PHLAT_NULL));
    if (!quiet) {
        note_dereference(f, at + 1);
        note_used_as(f, at + 1,
                     CELLS_ARRAY | CELL_OBJECT |
                         (may_be(f->w, key.type, CELLS_INT) ? CELLS_STRING : 0));
    }
    if (key_at && lies_within(f->w, container.type, CELLS_ARRAY))
        note_used_as(f, key_at, CELLS_SCALAR);
    note_throw(f);
    return leave_chain(f, at, found, skipped);
}

/* ---- Properties ---- */

value read_property(flow *f, const syntax *at, bool quiet) {
    state skipped;
    member_access *access = evaluate_access(f, at, quiet, &skipped);
    node_facts *facts = facts_at(f, at);
    facts->access = access;
    bool stable = access->count > 0 && !access->unknown;
    for (uint32_t i = 0; i < access->count; i++)
        stable &= access->uses[i].declared && (access->uses[i].declared->flags & IS_READONLY);
    const fact *known = fact_in(&f->now, path_of(f, at, false));
    facts->flags |= (stable ? facts_at(f, at + 1)->flags & F_STABLE : 0) |
                    (known->defined == DEFINED ? F_TESTED : 0) |
                    (known->defined == DEFINED && !known->doubted ? 0 : F_MAYBE_MISSING);
    value found = path_value(&f->now, path_of(f, at, false), accessed_value(f, access));
    found.flags |= known->defined == NO_FACT ? doubts_of_own_property(f, at, found) : 0;
    /* Even a declared property may be uninitialised, or unset. */
    if (quiet && (facts->flags & F_MAYBE_MISSING))
        found = join_values(f->w, found, certainly(PHLAT_NULL));
    if (!quiet && at->kind == N_PROPERTY && !(at->flags & IS_NULLSAFE)) {
        note_dereference(f, at + 1);
        note_used_as(f, at + 1, CELL_OBJECT);
    }
    note_throw(f);
    return leave_chain(f, at, found, skipped);
}

value reread(flow *f, const state *in, const syntax *at) {
    const node_facts *facts = facts_at(f, at);
    value recorded = facts->flags & F_SHORT_CIRCUITS ? facts->written : facts->value;
    if (at->kind == N_VARIABLE)
        return variable_value(f, in, path_of(f, at, true));
    if (at->kind == N_PROPERTY || at->kind == N_STATIC_PROPERTY)
        return path_value(in, path_of(f, at, false), accessed_value(f, facts->access));
    if (at->kind != N_INDEX || is_long_chain(at))
        return at->kind == N_INDEX ? UNKNOWN : recorded;
    const syntax *key = child_at(at, 1);
    bool missing;
    value found =
        key ? entry_of(f, reread(f, in, at + 1), facts_at(f, key)->value, &missing) : NOTHING;
    return path_value(in, path_of(f, at, false), found);
}
