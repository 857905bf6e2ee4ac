/* The flow through one function: where it stands, and what it records. The files beside this one
 * each follow one family of PHP's constructs, and call one another as those nest. */
#ifndef PHLAT_CHECK_FLOW_FLOW_H
#define PHLAT_CHECK_FLOW_FLOW_H

#include "check/flow/merge.h"
#include "check/syntax/read.h"

enum { THIS = 1 }; /* The path of `$this`. */

/* What a function shares with the closures in it. */
typedef struct {
    state_space space;
    unit_facts facts;
    int64_t fuel;
    /* What path_of() last gave for each node, or 0. A variable's outlasts a new visit. */
    path *node_paths;
    struct gathered_writes
        *gathering;         /* Set while what a class puts in its properties is gathered. */
    unsigned supposed;      /* How many calls that are only supposed are under way. */
    unsigned summary_depth; /* How many calls deep the bodies of callees are read. */
    enum { REBINDING_UNSEEN, REBINDING_NEVER, REBINDING_POSSIBLE } rebinding;
} flow_unit;

/* Where `break` and `continue` lead. */
typedef struct jump_target {
    state broken, continued;
    struct jump_target *outer;
    bool is_switch;
} jump_target;

/* A `try` around the code. */
typedef struct try_frame {
    state thrown;           /* At any point that may throw. */
    const trie_node *noted; /* The facts that were last added to it. */
    state leaving;          /* At any jump or return that a `finally` must precede. */
    struct pending_jump *jumps;
    const jump_target *loop; /* The innermost one outside it. */
    bool has_finally;
    struct try_frame *outer;
} try_frame;

typedef struct {
    worker *w;
    phlat_session *s;
    flow_unit *unit;
    state_space *space;
    lexical here;
    const syntax_tree *tree;
    function_facts *function; /* NULL outside any function. */
    state now;
    /* A condition is followed as if it were reached, to see which ways it leaves open. This is how
     * far it really is. */
    uint8_t ceiling;
    uint8_t outer_reach; /* How far the place is where this closure stands. */
    bool rebound;        /* See F_REBOUND. */
    jump_target *loop;
    try_frame *attempt;
    key_map loop_starts; /* From a loop in a loop to the state that it last settled in. */
    /* At the function's returns; the last two are kept only with `splits_returns`. */
    state exits, truthy_exits, falsy_exits;
    bool splits_returns;
    const syntax *hinted_statement;
    comment_span hints; /* The comments before that. */
} flow;

static inline node_facts *facts_at(const flow *f, const syntax *at) {
    return facts_in(&f->unit->facts, at);
}

static inline slice text_at(const flow *f, const syntax *at) {
    return source_of(f->tree, at);
}

static inline void lower_reach(state *in, reach most) {
    in->reach = in->reach < most ? in->reach : (uint8_t)most;
}

/* A state, no more reachable from the function's start than the code really is. */
static inline state as_reached(const flow *f, state pretended) {
    lower_reach(&pretended, f->ceiling);
    return pretended;
}

static inline state state_here(const flow *f) {
    return as_reached(f, f->now);
}

/* Starts the node's facts afresh. */
static inline node_facts *visit(flow *f, const syntax *at) {
    node_facts *facts = facts_at(f, at);
    f->unit->fuel--;
    if (at->kind != N_VARIABLE)
        f->unit->node_paths[at - f->unit->facts.root] = 0;
    *facts = (node_facts){.flags = (f->now.foreign ? F_FOREIGN : 0) | (f->rebound ? F_REBOUND : 0),
                          .reach = state_here(f).reach};
    facts->reach = facts->reach < f->outer_reach ? facts->reach : f->outer_reach;
    return facts;
}

static inline value record(flow *f, const syntax *at, value found) {
    node_facts *facts = facts_at(f, at);
    facts->flags |= F_READ;
    facts->clock = f->now.clock;
    return facts->value = found;
}

/* Whether there is time to follow some code once more. What was under way when the fuel ran out is
 * dropped, and the function is followed again from its start, each part of it just once. */
static inline bool has_fuel(flow *f) {
    if (f->unit->fuel < 0 && !f->unit->facts.exhausted)
        f->unit->facts.exhausted = f->space->must_repeat = true;
    return !f->unit->facts.exhausted;
}

/* Something may be thrown here. */
static inline void note_throw(flow *f) {
    try_frame *frame = f->attempt;
    if (frame && (frame->thrown.reach < f->now.reach || frame->noted != f->now.root)) {
        gather_state(f->space, &frame->thrown, state_here(f));
        frame->noted = f->now.root;
    }
}

/* Code that the flow does not see runs here. */
static inline void run_other_code(flow *f) {
    doubt_fragile(f->space, &f->now, 0);
    note_throw(f);
}

#endif
