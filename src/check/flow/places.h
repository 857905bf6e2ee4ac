/* Reading what can also be written to and narrowed: variables, entries and properties. */
#ifndef PHLAT_CHECK_FLOW_PLACES_H
#define PHLAT_CHECK_FLOW_PLACES_H

#include "check/flow/flow.h"

static inline path variable_path(flow *f, ref name) {
    return path_step(&f->space->paths, 0, PATH_VARIABLE, name, true);
}

/* Whether an expression is the end of a chain of so many links that nothing is followed along it.
 */
static inline bool is_long_chain(const syntax *at) {
    unsigned links = 0;
    for (; links <= MAX_PATH_LENGTH && at->kind >= N_INDEX && at->kind <= N_STATIC_CALL; at++)
        links++;
    return links > MAX_PATH_LENGTH;
}

/* With this bit, a node is remembered to have had no path while there were so many. */
#define NO_PATH_AMONG (UINT32_C(1) << 31)

path find_path(flow *f, const syntax *at, bool create);

/* The path of an expression that has been evaluated, or 0. Without `create`, also 0 if it has never
 * had a fact. */
static inline path path_of(flow *f, const syntax *at, bool create) {
    if (at->kind != N_VARIABLE && (at->kind < N_INDEX || at->kind > N_STATIC_CALL))
        return 0;
    path known = f->unit->node_paths[at - f->unit->facts.root];
    return known && known < NO_PATH_AMONG ? known : find_path(f, at, create);
}

/* Whether its path stands for one value. Calls share a path whatever their arguments. */
bool names_one_value(flow *f, const syntax *at);

/* Whether what an expression names has been written to since it was evaluated, as `$a` has in
 * `count($a) > array_pop($a)`. A test of the old value says nothing of the new. */
bool is_outdated(flow *f, const state *in, const syntax *at);

/* What a state knows of a variable; `never` if it is not set. */
value variable_value(flow *f, const state *in, path variable);

/* What a state knows of another path, whose declaration alone would give `declared`. */
value path_value(const state *in, path at, value declared);

/* Gives a variable a value. */
void write_variable(flow *f, state *in, path variable, value written);

/* Gives a cell to a variable that other functions can reach by its name, and says how it is bound.
 */
reference_binding share_variable(flow *f, path variable);

/* Records that an array, which has been evaluated, has the key that another expression gave. */
void note_entry_present(flow *f, state *in, const syntax *array, const syntax *key);

/* The same where that is only likely. */
void doubt_entry(flow *f, state *in, const syntax *array, const syntax *key);

/* Makes a variable a reference: to its own cell, or to something that cannot be followed. */
void bind_variable(flow *f, path variable, reference_binding bound);

/* Each of these evaluates its node, which has been visited, and leaves the recording to the caller.
 * What is read quietly may be missing, and is then null. */
value read_variable(flow *f, const syntax *at, bool quiet);
value read_entry(flow *f, const syntax *at, bool quiet);
value read_property(flow *f, const syntax *at, bool quiet);

/* The value in a state of an expression that has been evaluated, without evaluating it again. It
 * leaves out the null of a missing variable or entry, and of a skipped `?->`. */
value reread(flow *f, const state *in, const syntax *at);

/* What `container[key]` gives, if anything; `never` if there is surely no such entry. `*missing`
 * says whether there may be none. */
value entry_of(flow *f, value container, value key, bool *missing);

/* Evaluates the object or container of a link in a chain. The null of a skipped `?->` is left out
 * of the result and of the state; `*skipped` gets the state in which that happens, or NO_STATE. */
value enter_chain(flow *f, const syntax *link, bool quiet, state *skipped);

/* Puts them back, once the link has given `result`. */
value leave_chain(flow *f, const syntax *link, value result, state skipped);

#endif
