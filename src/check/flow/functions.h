/* Following one function, or other code that stands alone, from its start. */
#ifndef PHLAT_CHECK_FLOW_FUNCTIONS_H
#define PHLAT_CHECK_FLOW_FUNCTIONS_H

#include "check/flow/flow.h"

typedef struct {
    unsigned summary_depth; /* These are as in flow_unit and flow. */
    bool splits_returns;
    struct gathered_writes *gathering;
    const value *arguments; /* One for each parameter, or NULL for all that its type allows. */
} flow_options;

/* Follows a function or method, and returns the flow at its end. `*entry` gets its first state. */
flow follow_function(worker *w, const member *declared, flow_options options, state *entry);

/* Gives each parameter its value: what the declaration allows, of `arguments` where there are such.
 * It also evaluates their defaults and attributes. */
void enter_function(flow *f, const syntax *at, const value *arguments, uint32_t count);

/* Follows the body, and notes the return at its end. */
void run_body(flow *f, const syntax *body);

/* What the function that has been followed gives to its caller. */
value result_of_body(flow *f);

/* A flow that knows no variable yet, for the code under `root`. All its memory is scratch. */
flow new_flow(const lexical *here, const syntax *root, unsigned summary_depth);

/* Runs `job` until no reference has gained a value that some earlier part of it had not seen. */
void repeat_until_settled(flow *f, void (*job)(flow *f, const syntax *at), const syntax *at);

#endif
