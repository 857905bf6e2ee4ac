#include "check/flow/loops.h"

#include "check/flow/array_literals.h"
#include "check/flow/assignments.h"
#include "check/flow/conditions.h"
#include "check/flow/expressions.h"
#include "check/flow/hints.h"
#include "check/flow/narrowing.h"
#include "check/flow/places.h"
#include "check/flow/statements.h"
#include "check/flow/unknown_uses.h"
#include "check/types/arrays.h"
#include "check/types/join.h"

typedef struct loop {
    const syntax *at;
    /* One round, from `f->now` to the state in which the next starts. */
    void (*round)(flow *f, struct loop *self);
    jump_target target;
    state finished; /* Where the condition fails. */
    unsigned rounds;
    bool surely_entered;
    comment_span hints;
    iteration given;
    value items; /* What a `foreach` by reference leaves in the array. */
    bool writes; /* A foreach takes references to its items. */
} loop;

static void run_body_of(flow *f, loop *l, const syntax *body) {
    run_statement(f, body);
    gather_state(f->space, &f->now, l->target.continued);
}

typedef struct {
    state start;
    path last_path; /* The last that had been made by then. */
} settled_loop;

/* A loop in a loop starts from where it last settled, so that it seldom needs a second round. */
static state first_start(flow *f, const loop *l) {
    const settled_loop *earlier = map_get(&f->loop_starts, l->at->start + 1);
    state start = f->now;
    if (earlier && earlier->start.reach == start.reach) {
        gather_state(f->space, &start, earlier->start);
        /* That round says nothing of a newer path: its `$all[$i]` may have been `$all[0]`. */
        for (path each = earlier->last_path + 1; each <= f->space->paths.count; each++)
            if (f->space->paths.at[each].kind != PATH_VARIABLE)
                set_fact(f->space, &start, each, *fact_in(&f->now, each));
        start.correlations = f->now.correlations;
    }
    return start;
}

/* Returns the state at the start of the last round, and leaves that at its end in `f->now`. */
static state settle(flow *f, loop *l) {
    uint8_t reached = f->now.reach, ceiling = f->ceiling;
    f->ceiling = state_here(f).reach;
    f->now.reach = REACH_LIVE;
    state start = first_start(f, l);
    for (bool last = false;; l->rounds++) {
        if (!has_fuel(f)) {
            forget_variables(f->space, &start);
            last = true;
        }
        l->target = (jump_target){.outer = f->loop};
        f->loop = &l->target;
        f->now = start;
        l->round(f, l);
        f->loop = l->target.outer;
        if (last || !has_fuel(f) || !widen_state(f->space, &start, f->now, l->rounds))
            break;
    }
    if (f->loop)
        *map_place(f->s, &f->s->scratch, &f->loop_starts, l->at->start + 1) =
            pool_copy(f->s, &f->s->scratch, &(settled_loop){start, f->space->paths.count},
                      sizeof(settled_loop));
    f->ceiling = ceiling;
    lower_reach(&start, reached);
    lower_reach(&f->now, reached);
    lower_reach(&l->finished, reached);
    return start;
}

/* ---- while, do and for ---- */

static outcome test_loop(flow *f, const syntax *at) {
    const syntax *condition = child_at(at, at->kind == N_WHILE ? 0 : 1);
    if (at->kind == N_FOR) {
        const syntax *list = condition;
        condition = NULL;
        EACH_CHILD (each, list) {
            if (condition)
                evaluate(f, condition);
            condition = each;
        }
    }
    if (condition)
        return branch(f, condition);
    outcome always = {f->now, f->now};
    lower_reach(&always.no, REACH_DEAD);
    return always;
}

static void round_of_while(flow *f, loop *l) {
    f->hints = l->hints;
    outcome ways = test_loop(f, l->at);
    l->surely_entered |= l->rounds == 0 && ways.no.reach <= REACH_DOUBTFUL;
    l->finished = ways.no;
    f->now = ways.yes;
    run_body_of(f, l, last_child(l->at));
    const syntax *steps = l->at->kind == N_FOR ? child_at(l->at, 2) : NULL;
    EACH_CHILD (step, steps)
        evaluate(f, step);
}

static void round_of_do(flow *f, loop *l) {
    run_body_of(f, l, l->at + 1);
    outcome ways = test_loop(f, l->at);
    l->finished = ways.no;
    f->now = ways.yes;
}

static void run_tested_loop(flow *f, loop *l) {
    const syntax *first = l->at->kind == N_FOR ? l->at + 1 : NULL;
    EACH_CHILD (each, first)
        evaluate(f, each);
    state entry = f->now;
    bool resumed = map_get(&f->loop_starts, l->at->start + 1) && l->at->kind != N_DO;
    if (resumed) {
        l->surely_entered = test_loop(f, l->at).no.reach <= REACH_DOUBTFUL;
        f->now = entry;
    }
    l->round = l->at->kind == N_DO ? round_of_do : round_of_while;
    state start = settle(f, l);
    /* A loop that is sure to be entered is left from its end. The condition's facts are its
     * start's. */
    if (l->surely_entered && l->finished.reach > REACH_DEAD) {
        state finished = test_loop(f, l->at).no;
        f->now = start;
        test_loop(f, l->at);
        l->finished = finished;
    }
    f->now = merge_states(f->space, l->finished, l->target.broken);
}

/* ---- foreach ---- */

static const syntax *item_target(const syntax *at) {
    const syntax *target = child_at(at, 2);
    return target->kind == N_REFERENCE ? target + 1 : target;
}

/* The reference to the last item outlives the loop. It does no harm if the variable is next seen
 * where it is unset or bound anew, or never. */
static bool reference_ends_with_loop(const flow *f, const syntax *at) {
    const syntax *variable = item_target(at), *end = next_sibling(f->unit->facts.root);
    if (variable->kind != N_VARIABLE || !f->function)
        return false;
    for (const syntax *later = next_sibling(at); later < end && later - at < 2000; later++)
        if (later->kind == N_VARIABLE && slice_equal(text_at(f, later), text_at(f, variable)))
            return later[-1].kind == N_REFERENCE || later[-1].kind == N_UNSET ||
                   later[-2].kind == N_UNSET;
    return end - at <= 2000 && !f->loop;
}

static void note_item(flow *f, loop *l, const state *in) {
    if (in->reach > REACH_DEAD)
        l->items = join_values(f->w, l->items,
                               variable_value(f, in, path_of(f, item_target(l->at), true)));
}

/* An entry that the body puts into the array may be, or become, the one that the loop refers to.
 * The body has been followed, and will be again if this changes anything. */
static void share_if_filled(flow *f, const syntax *body, const syntax *subject) {
    subject = indexed_base(subject);
    for (const syntax *at = body; subject->kind == N_VARIABLE && at < next_sibling(body); at++) {
        uint16_t flags = facts_at(f, at)->flags;
        if ((flags & (F_WRITTEN | F_REFERENCED)) && !(flags & F_UNSET) &&
            slice_equal(text_at(f, indexed_base(at)), text_at(f, subject)))
            bind_variable(f, path_of(f, subject, true), BOUND_ELSEWHERE);
    }
}

static void round_of_foreach(flow *f, loop *l) {
    const syntax *key = child_at(l->at, 1), *item = child_at(l->at, 2), *subject = l->at + 1;
    f->hints = l->hints;
    f->hinted_statement = l->at;
    if (may_be(f->w, facts_at(f, subject)->value.type, CELL_OBJECT))
        run_other_code(f);
    if (item->kind == N_REFERENCE && l->items.type) {
        clear_path(f->space, &f->now, path_of(f, item + 1, true));
        item++;
    }
    if (item->kind == N_VARIABLE && !key) {
        evaluate_target(f, item);
        store(f, item, hinted(f, item, l->given.item, true));
    } else {
        assign(f, item, l->given.item);
    }
    if (key)
        assign(f, key, l->given.key);
    /* The loop is over a copy, so the array itself may have lost the key by now, but seldom has. */
    if (key && key->kind == N_VARIABLE)
        doubt_entry(f, &f->now, subject, key);
    run_body_of(f, l, last_child(l->at));
    if (l->writes)
        share_if_filled(f, last_child(l->at), subject);
    if (l->items.type) {
        note_item(f, l, &f->now);
        note_item(f, l, &l->target.broken);
    }
}

static ref with_items(worker *w, ref type, ref items) {
    return is_unknown(w, type)
               ? type
               : join(w, drop_families(w, type, CELLS_ARRAY), array_with_values(w, type, items));
}

static void store_items(flow *f, const syntax *subject, value items) {
    value held = reread(f, &f->now, subject);
    if (held.type != PHLAT_NEVER && may_be(f->w, held.type, CELLS_NON_EMPTY_ARRAY)) {
        store(f, subject,
              (value){with_items(f->w, held.type, items.type),
                      with_items(f->w, held.native, items.native),
                      (held.flags | items.flags) & V_CONTAGIOUS});
        facts_at(f, subject)->flags |= F_REFERENCED;
    }
}

static bool mentions(const flow *f, const syntax *code, const syntax *subject) {
    subject = indexed_base(subject);
    return subject->kind != N_VARIABLE ||
           memmem(f->tree->source.at + code->start, code->end - code->start, text_at(f, subject).at,
                  text_at(f, subject).length);
}

static void run_foreach(flow *f, loop *l) {
    const syntax *subject = l->at + 1, *item = child_at(l->at, 2);
    value whole = evaluate(f, subject);
    for (const syntax *at = item; at < next_sibling(item); at++)
        l->writes |= at->kind == N_REFERENCE &&
                     (subject->kind == N_VARIABLE ||
                      (subject->kind >= N_INDEX && subject->kind <= N_STATIC_PROPERTY));
    l->given = iterate(f, whole);
    note_used_as(f, subject, CELLS_ARRAY | CELL_OBJECT);
    note_throw(f);
    state skipped = f->now;
    if (lies_within(f->w, whole.type, CELLS_ARRAY)) {
        narrow(f, &skipped, subject,
               (test){PHLAT_EMPTY_ARRAY,
                      lies_within(f->w, whole.native, CELLS_ARRAY) ? PHLAT_EMPTY_ARRAY : 0});
        narrow(f, &f->now, subject, is_not_of(PHLAT_EMPTY_ARRAY));
    }
    /* The items are followed through the variable if nothing else can get at them meanwhile. */
    bool followed = l->writes && item->kind == N_REFERENCE && reference_ends_with_loop(f, l->at) &&
                    !mentions(f, last_child(l->at), subject);
    l->items = followed ? NOTHING : NO_VALUE;
    if (l->writes)
        store_items(f, subject, UNKNOWN);
    l->round = round_of_foreach;
    settle(f, l);
    bool partial = l->target.broken.reach > REACH_DEAD;
    f->now = merge_states(f->space, f->now, l->target.broken);
    if (followed && l->items.type != PHLAT_NEVER)
        store_items(f, subject, partial ? join_values(f->w, l->items, l->given.item) : l->items);
    f->now = merge_states(f->space, skipped, f->now);
}

void run_loop(flow *f, const syntax *at) {
    loop l = {at, .hints = f->hints};
    if (at->kind == N_FOREACH)
        run_foreach(f, &l);
    else
        run_tested_loop(f, &l);
}
