/* Callables: one that never returns is in every signature, so list just one call for each
 * signature to be out of, which is refused or returns the wrong thing. */
#include "core/oracle/search.h"

static bool has_signature(const tree *atom) {
    return atom->form == IS_CALLABLE && atom->count > 0;
}

/* An argument for `unwanted`, which at random steers clear of the signatures to be in. */
static const value *choose_argument(const clause *wanted, const tree *unwanted, int position) {
    const tree *allowed = parameter_at(unwanted, position)->type;
    const tree *goal = allowed;
    for (int i = 0; i < wanted->in.count; i++) {
        const tree *atom = wanted->in.at[i];
        const tree_part *parameter = has_signature(atom) ? parameter_at(atom, position) : NULL;
        if (parameter && !one_in(3)) {
            goal = minus(goal, parameter->type);
        }
    }
    const value *argument = draw(goal);
    return argument ? argument : draw(allowed);
}

static bool choose_call(const clause *wanted, const tree *unwanted, call *made) {
    *made = (call){0};
    int count = required_parameters(unwanted) + roll(one_in(4) ? 5 : 3);
    while (made->count < count && made->count < COUNT(made->arguments) &&
           parameter_at(unwanted, made->count)) {
        const value *argument = choose_argument(wanted, unwanted, made->count);
        if (!argument) {
            break;
        }
        if (parameter_at(unwanted, made->count)->flags & BY_REFERENCE) {
            made->by_reference |= 1U << made->count;
        }
        made->arguments[made->count++] = argument;
    }
    const tree *promised = NULL;
    for (int i = 0; i < wanted->in.count; i++) {
        if (has_signature(wanted->in.at[i]) && allows(wanted->in.at[i], made)) {
            promised = both(promised, wanted->in.at[i]->parts[0].type);
        }
    }
    made->result = promised ? draw(minus(promised, unwanted->parts[0].type)) : NULL;
    return allows(unwanted, made) && (!promised || made->result);
}

const behaviour *propose_behaviour(const clause *wanted) {
    behaviour *calls = scratch(sizeof *calls);
    calls->pure = lists(&wanted->in, IS_CALLABLE, PURE);
    calls->calls = scratch((size_t)wanted->out.count * sizeof(call));
    for (int i = 0; i < wanted->out.count; i++) {
        const tree *atom = wanted->out.at[i];
        if (has_signature(atom) && choose_call(wanted, atom, &calls->calls[calls->count])) {
            calls->count++;
        }
    }
    return calls;
}
