/* A *state* holds a fact for each path at one point of the code. States share what they have in
 * common and never change it, so a copy is an assignment, and a merge costs what differs. */
#ifndef PHLAT_CHECK_FLOW_STATE_H
#define PHLAT_CHECK_FLOW_STATE_H

#include "check/flow/facts.h"
#include "check/flow/paths.h"

typedef enum {
    NO_FACT, /* A variable is not set, unless the state is open; anything else is as declared. */
    MAYBE_DEFINED, /* Some way leaves the variable unset. */
    UNSURE,        /* It may be unset, for all that is known, but no way shows that. */
    DEFINED
} definedness;

typedef enum {
    UNBOUND,
    BOUND_TO_CELL,  /* A reference whose other names are all variables that the flow sees. */
    BOUND_ELSEWHERE /* One that may change at any time, so that nothing is known of it. */
} reference_binding;

typedef struct {
    value known;
    uint8_t defined, binding;
    bool fragile; /* Other code may change it. */
    /* Other code may have. It is back to its declared type or its cell, but what was once tested
     * probably still holds, so that type is loose. */
    bool doubted;
} fact;

/* All that is left of a fact about anything but a variable, once it is doubted. */
static const fact DOUBTED = {{0}, DEFINED, UNBOUND, true, true};

enum { TRIE_BITS = 3, TRIE_WIDTH = 1 << TRIE_BITS };

typedef union {
    const void *below[TRIE_WIDTH];
    fact facts[TRIE_WIDTH];
} trie_node;

static const trie_node EMPTY_NODE = {.facts = {{{0}}}};

typedef struct fragile_link {
    path at;
    uint32_t length;
    const struct fragile_link *next;
} fragile_link;

typedef struct {
    const trie_node *root;
    const fragile_link *fragile; /* Has every fact that is fragile and not yet doubted. */
    const struct correlation_set *correlations;
    uint32_t clock; /* When a path last changed on the way here. */
    uint8_t height; /* Of the trie, above its leaves. */
    uint8_t reach;
    bool open;    /* Code that cannot be seen, such as an included file, may have set variables. */
    bool foreign; /* See F_FOREIGN. */
} state;

static const state NO_STATE = {0};

/* What the states of one function share. */
typedef struct {
    worker *w;
    path_table paths;
    uint32_t clock;   /* Counts the changes of paths. */
    uint32_t doubts;  /* Counts the times that other code has run. */
    bool must_repeat; /* The function, as when a cell has grown after it was read. */
} state_space;

static inline const fact *fact_in(const state *in, path at) {
    static const fact NONE;
    const trie_node *found = at >> TRIE_BITS >> (in->height * TRIE_BITS) ? NULL : in->root;
    for (unsigned level = in->height; found && level > 0; level--)
        found = found->below[(at >> (level * TRIE_BITS)) % TRIE_WIDTH];
    return found ? &found->facts[at % TRIE_WIDTH] : &NONE;
}

static inline bool same_fact(const fact *a, const fact *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

_Static_assert(sizeof(fact) == 16, "compared as bytes, so it has no padding");

/* Makes the trie one level higher. */
void raise_trie(phlat_session *s, state *in);

/* Records what a test has shown. The value itself has not changed. */
void set_fact(state_space *space, state *in, path at, fact added);

/* The path has another value: what was known of it, or depended on it, no longer holds. */
void clear_path(state_space *space, state *in, path at);

/* Whether the path, or one that it depends on, changed on the way to a state after that time. */
bool changed_since(const state_space *space, const state *in, path at, uint32_t clock);

/* Clears all that depends on the path, but not for itself. */
void clear_below(state_space *space, state *in, path at);

/* Other code has run, and may have changed any object or reference. With a name, only a property of
 * that name was written. */
void doubt_fragile(state_space *space, state *in, ref property);

/* Any variable may have been set to anything. */
void forget_variables(state_space *space, state *in);

void add_to_cell(state_space *space, cell *shared, value added);

#endif
