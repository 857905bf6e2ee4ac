/* Rules for those functions of PHP's own whose results no declared type can say. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_REFINE_H
#define PHLAT_CHECK_FLOW_BUILTINS_REFINE_H

#include "check/model/type_use.h"

typedef struct {
    value given; /* The default's, if it is omitted. */
    bool omitted;
    bool uncertain; /* It stands for any number of arguments, from a spread or after one. */
    /* What a reference holds after the call, from the declared types. A rule may change it, and may
     * say what it holds if the result is truthy and if it is falsy. */
    value out, if_true, if_false;
    /* Of a closure that is written in the call, or a function that asserts something: its first
     * parameter where it returns something truthy. Otherwise 0. */
    ref truthy_first;
    ref falsy_first; /* The same where a closure returns something falsy. */
    bool named;
} builtin_argument;

typedef struct builtin_call {
    worker *w;
    const member *function; /* Or a method. */
    value receiver;
    /* One for each parameter, in their order; a variadic one has as many as were given. */
    builtin_argument *arguments;
    uint32_t count;
    value result; /* From the declared types. A rule may change it. */
    ref declared_native;

    /* What a variable of the caller holds: `never` if it is not set. */
    value (*variable)(const struct builtin_call *self, ref name, bool *surely_set);
    /* What a callable returns for these arguments. */
    value (*invoke)(const struct builtin_call *self, value callable, const value *arguments,
                    uint32_t count);
    /* What a property of some objects holds. */
    value (*property)(const struct builtin_call *self, ref objects, ref name);
    void *caller;
} builtin_call;

/* Applies the rule for the function, if there is one. */
void refine_builtin_call(builtin_call *call);

/* The types of the arguments that the function gives to the callback at `position`, where its
 * declared type cannot say: writes at most `most` and returns how many, or 0 to leave it to that.
 * Of `call`, only the arguments that are not closures are known yet. */
uint32_t builtin_callback_arguments(const builtin_call *call, uint32_t position, value *out,
                                    uint32_t most);

#endif
