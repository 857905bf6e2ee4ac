#include "check/flow/exceptions.h"

#include "check/flow/accesses.h"
#include "check/flow/assignments.h"
#include "check/flow/members.h"
#include "check/flow/statements.h"
#include "check/model/symbol_index.h"

typedef struct pending_jump {
    const jump_target *target;
    state *destination;
    uint8_t reach;
    struct pending_jump *next;
} pending_jump;

static bool leaves(const try_frame *frame, const jump_target *target) {
    for (const jump_target *outside = frame->loop; outside && target; outside = outside->outer)
        if (outside == target)
            return true;
    return !target;
}

void jump(flow *f, state from, const jump_target *target, state *destination) {
    try_frame *frame = f->attempt;
    while (frame && !frame->has_finally)
        frame = frame->outer;
    if (!frame || !leaves(frame, target)) {
        gather_state(f->space, destination, from);
        return;
    }
    gather_state(f->space, &frame->leaving, from);
    for (pending_jump *known = frame->jumps; known; known = known->next)
        if (known->destination == destination) {
            known->reach = known->reach > from.reach ? known->reach : from.reach;
            return;
        }
    pending_jump added = {target, destination, from.reach, frame->jumps};
    frame->jumps = pool_copy(f->s, &f->s->scratch, &added, sizeof added);
}

/* What is caught is a Throwable, though an interface may not say so, and a missing class cannot. */
static ref as_throwable(worker *w, ref caught, ref unused) {
    (void)unused;
    const class_decl *decl = class_of_type(w, caught);
    return !decl || is_interface(decl)
               ? meet(w, caught, class_type(w, make_name(w->s, "Throwable")))
               : caught;
}

static void run_catch(flow *f, const syntax *at) {
    value caught = NOTHING;
    visit(f, at);
    EACH_CHILD (name, at + 1)
        caught =
            join_values(f->w, caught, map_value(f->w, evaluate_class(f, name), as_throwable, 0));
    caught.flags = 0;
    f->hints = (comment_span){0};
    if (child_at(at, 1))
        assign(f, child_at(at, 1), caught);
    run_statement(f, child_at(at, 2));
}

/* The block runs once for the code that follows, and once, last, for all the ways into it. */
static void run_finally(flow *f, const syntax *block, try_frame *frame) {
    state normal = f->now, all = f->now;
    gather_state(f->space, &all, frame->thrown);
    gather_state(f->space, &all, frame->leaving);
    bool twice = normal.reach > REACH_DEAD && has_fuel(f);
    if (twice) {
        run_statement(f, block);
        normal = f->now;
    }
    f->now = all;
    run_statement(f, block);
    note_throw(f);
    for (const pending_jump *each = frame->jumps; each; each = each->next) {
        state from = f->now;
        lower_reach(&from, each->reach);
        jump(f, from, each->target, each->destination);
    }
    lower_reach(&f->now, normal.reach);
    f->now = twice ? normal : f->now;
}

void run_try(flow *f, const syntax *at) {
    const syntax *catches = child_at(at, 1), *finally = child_at(at, 2);
    try_frame *frame = TEMPORARY(f->s, try_frame, 1);
    *frame = (try_frame){.loop = f->loop, .has_finally = finally != NULL, .outer = f->attempt};
    state entry = f->now;
    f->attempt = frame;
    run_statement(f, at + 1);
    state ends = f->now, thrown = frame->thrown.reach > REACH_DEAD ? frame->thrown : entry;
    frame->thrown = thrown;
    EACH_CHILD (each, catches) {
        f->now = thrown;
        run_catch(f, each);
        ends = merge_states(f->space, ends, f->now);
    }
    f->attempt = frame->outer;
    f->now = ends;
    if (finally)
        run_finally(f, finally, frame);
    else if (f->attempt)
        gather_state(f->space, &f->attempt->thrown, frame->thrown);
}
