#include "check/flow/assignments.h"

#include "check/flow/accessors.h"
#include "check/flow/array_literals.h"
#include "check/flow/correlations.h"
#include "check/flow/expressions.h"
#include "check/flow/hints.h"
#include "check/flow/narrowing.h"
#include "check/flow/operators.h"
#include "check/flow/places.h"
#include "check/types/arrays.h"
#include "check/types/join.h"

/* Of a choice between two shapes, a test of one variable shows which shape the others came from.
 * Only the docblocks are taken to say so. */
static void correlate_items(flow *f, const syntax *pattern, ref_span shapes) {
    correlation found = {0};
    EACH_CHILD (item, pattern) {
        const syntax *target = item->kind == N_ITEM ? child_at(item, 1) : NULL;
        path variable = target && target->kind == N_VARIABLE ? path_of(f, target, true) : 0;
        if (!variable || fact_in(&f->now, variable)->binding != UNBOUND ||
            found.count == MAX_CORRELATED)
            continue;
        found.entries[found.count].at = variable;
        for (unsigned way = 0; way < 2; way++) {
            fact *there = &found.entries[found.count].ways[way];
            ref key = as_array_key(f->w, facts_at(f, item)->written.type);
            *there = *fact_in(&f->now, variable);
            if (array_has_key(f->w, shapes.at[way], key) == KEY_PRESENT)
                there->known.type = array_entry(f->w, shapes.at[way], key);
        }
        found.count++;
    }
    correlate(f->space, &f->now, &found);
}

static void destructure(flow *f, const syntax *pattern, value given) {
    node_facts *facts = visit(f, pattern);
    facts->flags |= F_WRITTEN;
    facts->written = given;
    int64_t position = 0;
    /* Whatever is not an array gives nulls. */
    bool other =
        may_be(f->w, likely_type(f->w, given), CELLS_ATOMIC) && !is_unknown(f->w, given.type);
    value source = is_unknown(f->w, given.type)
                       ? given
                       : map_value(f->w, given, keep_families, CELLS_ARRAY | CELL_OBJECT);
    ref_span shapes =
        lies_within(f->w, given.type, CELLS_ARRAY) ? members_of(f->s, given.type) : (ref_span){0};
    EACH_CHILD (item, pattern) {
        const syntax *key_at = item->kind == N_ITEM ? child_at(item, 0) : NULL;
        value key = key_at ? evaluate(f, key_at) : certainly(make_int(f->s, position++));
        if (item->kind != N_ITEM)
            continue;
        bool missing;
        value found = entry_of(f, source, key, &missing);
        found = found.type == PHLAT_NEVER && !other && given.type != PHLAT_NEVER ? UNKNOWN : found;
        /* The pattern is where that is reported, and not each use of those nulls. */
        if (may_be(f->w, given.type, CELLS_ATOMIC))
            found = found.type == PHLAT_NEVER
                        ? only_presumed(PHLAT_NULL, join(f->w, found.native, PHLAT_NULL))
                        : join_values(f->w, found, with_flags(certainly(PHLAT_NULL), V_RARE_NULL));
        /* Among more shapes than two, it is not followed which values go together. */
        found.flags |= shapes.count > 2 && kind_of(found.type) == KIND_UNION ? V_LOOSE : 0;
        visit(f, item)->written = key;
        note_throw(f);
        assign(f, child_at(item, 1), found);
    }
    if (shapes.count == 2 && !(given.flags & V_PRESUMED))
        correlate_items(f, pattern, shapes);
}

void assign(flow *f, const syntax *target, value given) {
    if (target->kind == N_ARRAY) {
        destructure(f, target, given);
    } else if (target->kind == N_REFERENCE) {
        take_reference(f, target + 1);
    } else {
        evaluate_target(f, target);
        store(f, target, hinted(f, target, given, false));
    }
}

/* ---- References ---- */

static void make_reference(flow *f, const syntax *target) {
    const syntax *root = indexed_base(target);
    facts_at(f, target)->flags |= F_REFERENCED;
    if (root->kind == N_VARIABLE) {
        bind_variable(f, path_of(f, root, true), BOUND_ELSEWHERE);
    } else if (root->kind == N_VARIABLE_VARIABLE) {
        forget_variables(f->space, &f->now);
    } else {
        clear_path(f->space, &f->now, path_of(f, root, false));
        set_fact(f->space, &f->now, path_of(f, root, true), DOUBTED);
    }
}

value take_reference(flow *f, const syntax *target) {
    evaluate_target(f, target);
    make_reference(f, target);
    return UNKNOWN;
}

/* Two variables of this function share a cell, unless each already has its own. */
static bool share_cell(flow *f, path target, path source) {
    path_info *paths = f->space->paths.at;
    if ((paths[target].shared && paths[target].shared != paths[source].shared) ||
        target == source || source == THIS)
        return false;
    bind_variable(f, source, BOUND_TO_CELL);
    paths[target].shared = paths[source].shared;
    paths[target].assigned = true;
    clear_path(f->space, &f->now, target);
    set_fact(f->space, &f->now, target, *fact_in(&f->now, source));
    return true;
}

static value evaluate_binding(flow *f, const syntax *at) {
    const syntax *target = at + 1, *source = child_at(at, 1);
    evaluate_target(f, target);
    facts_at(f, target)->flags |= F_WRITTEN;
    facts_at(f, target)->written = UNKNOWN;
    value held = is_writable(source) ? evaluate_target(f, source) : evaluate(f, source);
    if (target->kind == N_VARIABLE && source->kind == N_VARIABLE &&
        share_cell(f, path_of(f, target, true), path_of(f, source, true)))
        return held;
    if (is_writable(source))
        make_reference(f, source);
    make_reference(f, target);
    return UNKNOWN;
}

void unset_target(flow *f, const syntax *target) {
    evaluate_target(f, target);
    facts_at(f, target)->flags |= F_UNSET;
    if (target->kind == N_INDEX && facts_at(f, indexed_base(target))->flags & F_UNDEFINED)
        return;
    if (target->kind == N_INDEX &&
        !(target[1].kind == N_INDEX && (facts_at(f, target + 1)->flags & F_MAYBE_MISSING))) {
        store_entry(f, target, NO_VALUE);
    } else if (target->kind == N_INDEX) {
        /* Nothing is made on the way to what is not there. */
        state skipped = f->now;
        store_entry(f, target, NO_VALUE);
        gather_state(f->space, &f->now, skipped);
    } else if (target->kind == N_VARIABLE_VARIABLE) {
        forget_variables(f->space, &f->now);
    } else if (target->kind != N_VARIABLE) {
        doubt_fragile(f->space, &f->now, 0);
    }
    path removed = path_of(f, target, false);
    if (removed && removed != THIS) {
        f->space->paths.at[removed].assigned = true;
        f->space->paths.at[removed].was_unset = true;
        clear_path(f->space, &f->now, removed);
    }
}

/* ---- Assignments ---- */

/* A later test of `$kind = $event['kind']` tells the shapes of `$event` apart, but is not followed
 * back to it. */
static void doubt_tagged_source(flow *f, const syntax *source) {
    if (source->kind != N_INDEX || kind_of(facts_at(f, source)->value.type) != KIND_UNION)
        return;
    ref shapes = facts_at(f, source + 1)->value.type;
    if (kind_of(shapes) == KIND_UNION && lies_within(f->w, shapes, CELLS_ARRAY))
        doubt_expression(f, &f->now, source + 1, V_LOOSE);
}

/* A variable that gets one of two values goes together with whatever chose between them. */
static value assign_alternatives(flow *f, const syntax *target, const syntax *source) {
    alternatives found = evaluate_alternatives(f, source);
    value whole = hinted(f, target, facts_at(f, source)->value, true);
    if (!same_value(whole, facts_at(f, source)->value) || found.ways[1].reach == REACH_NONE) {
        f->now = merge_states(f->space, found.ways[0], found.ways[1]);
        whole = store(f, target, whole);
        if (source->kind == N_VARIABLE)
            correlate_copy(f->space, &f->now, path_of(f, target, true), path_of(f, source, true));
        else
            doubt_tagged_source(f, source);
        return whole;
    }
    for (unsigned i = 0; i < 2; i++) {
        f->now = found.ways[i];
        store(f, target, found.values[i]);
        found.ways[i] = f->now;
    }
    f->now = merge_states(f->space, found.ways[0], found.ways[1]);
    path variable = path_of(f, target, true);
    fact held = *fact_in(&f->now, variable);
    if (held.binding == UNBOUND && variable != THIS) {
        held.known = whole;
        set_fact(f->space, &f->now, variable, held);
    }
    return facts_at(f, target)->written = whole;
}

static value evaluate_coalescing_update(flow *f, const syntax *at) {
    const syntax *target = at + 1;
    value held = evaluate_quietly(f, target);
    state kept = f->now;
    narrow(f, &kept, target, is_not_of(PHLAT_NULL));
    value result = map_value(f->w, held, subtract, PHLAT_NULL);
    /* Here, too, the code goes on as if it were reached. */
    uint8_t reached = f->now.reach;
    narrow(f, &f->now, target, is_of(PHLAT_NULL));
    bool needed = f->now.reach == reached;
    value given = store(f, target, hinted(f, target, evaluate(f, child_at(at, 1)), true));
    given.type = needed ? given.type : PHLAT_NEVER;
    f->now = merge_states(f->space, kept, f->now);
    return join_values(f->w, result, given);
}

static value evaluate_update(flow *f, const syntax *at) {
    const syntax *target = at + 1;
    /* An entry that is not there counts as null, with a warning, and its array is made. */
    value held = evaluate(f, target);
    value operand = at->kind == N_UPDATE ? evaluate(f, child_at(at, 1)) : NO_VALUE;
    if (operand.type && target->kind == N_VARIABLE)
        held = operand_when_used(f, target);
    else if (operand.type && child_at(at, 1)->size > 1 && is_writable(target) &&
             target->kind != N_VARIABLE)
        held = join_values(f->w, held, reread(f, &f->now, target));
    note_throw(f);
    value result = store(f, target,
                         operand.type ? apply_operator(f->w, at->op, held, operand)
                                      : apply_step(f->w, at->op, held));
    return at->kind == N_STEP && (at->flags & IS_POSTFIX) ? held : result;
}

value evaluate_assignment(flow *f, const syntax *at) {
    const syntax *target = at + 1, *source = child_at(at, 1);
    if (at->kind == N_BIND)
        return evaluate_binding(f, at);
    if (at->kind != N_ASSIGN)
        return at->op == OP_COALESCE ? evaluate_coalescing_update(f, at) : evaluate_update(f, at);
    if (target->kind == N_ARRAY) {
        value given = evaluate(f, source);
        bool takes_references = false;
        for (const syntax *inner = target; inner < next_sibling(target); inner++)
            takes_references |= inner->kind == N_REFERENCE;
        destructure(f, target, given);
        if (takes_references && is_writable(source))
            make_reference(f, source);
        return takes_references ? UNKNOWN : given;
    }
    evaluate_target(f, target);
    if (target->kind != N_VARIABLE)
        return store(f, target, hinted(f, target, evaluate(f, source), true));
    value given = assign_alternatives(f, target, source);
    note_built_object(f, target, source);
    return given;
}
