/* A function's parameters, and the variables that a closure captures. */
#include "check/rules/structure/compile/subjects.h"

static bool is_predefined(const construct *c, const syntax *variable) {
    static const char *const NAMES[] = {"$this",    "$GLOBALS", "$_SERVER",  "$_GET", "$_POST",
                                        "$_COOKIE", "$_FILES",  "$_REQUEST", "$_ENV"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (is_variable_named(c, variable, NAMES[i]))
            return true;
    return false;
}

/* Whether one of the parameters or captures before `end` has the name of `variable`. */
static bool is_taken(const construct *c, const syntax *list, const syntax *end,
                     const syntax *variable) {
    for (const syntax *each = list + 1; each < end; each = next_sibling(each)) {
        const syntax *other =
            each->kind == N_PARAMETER ? first_variable(each) : each + (each->kind == N_REFERENCE);
        if (slice_equal(source_at(c->r, other), source_at(c->r, variable)))
            return true;
    }
    return false;
}

static const char *parameter_fault(const construct *c, const syntax *list, const syntax *at) {
    if (is_predefined(c, first_variable(at)))
        return "cannot be a parameter";
    if (is_taken(c, list, at, first_variable(at)))
        return "is a parameter already";
    if ((at->flags & IS_VARIADIC) && next_child(list, at))
        return "is variadic, and so must be the last parameter";
    return (at->flags & IS_VARIADIC) && initial_value(at)
               ? "is variadic, and so cannot have a default"
               : NULL;
}

void check_parameters(const construct *c) {
    const syntax *list = child_at(c->at, FUNCTION_PARAMETERS);
    EACH_CHILD (each, list) {
        const char *fault = parameter_fault(c, list, each);
        if (fault)
            refuse(c, first_variable(each), "%.*s %s",
                   SLICE_FORMAT(source_at(c->r, first_variable(each))), fault);
    }
}

void check_promotion(const construct *c) {
    const syntax *function = c->function;
    if (!is_promoted(c->at))
        return;
    if (function->kind != N_METHOD ||
        !is_spelled(c, child_at(function, FUNCTION_NAME), "__construct"))
        refuse(c, c->at, "only a constructor's parameter can declare a property");
    else if (!child_at(function, FUNCTION_BODY))
        refuse(c, c->at, "an abstract constructor cannot declare a property");
    else if (c->at->flags & IS_VARIADIC)
        refuse(c, c->at, "a variadic parameter cannot declare a property");
}

void check_captures(const construct *c) {
    const syntax *list = child_at(c->at, FUNCTION_CAPTURES);
    const syntax *parameters = child_at(c->at, FUNCTION_PARAMETERS);
    EACH_CHILD (each, list) {
        const syntax *variable = each + (each->kind == N_REFERENCE);
        slice name = source_at(c->r, variable);
        if (is_predefined(c, variable))
            refuse(c, variable, "%.*s cannot be captured", SLICE_FORMAT(name));
        else if (is_taken(c, parameters, next_sibling(parameters), variable))
            refuse(c, variable, "%.*s is both a parameter and captured", SLICE_FORMAT(name));
        else if (is_taken(c, list, each, variable))
            refuse(c, variable, "%.*s is captured twice", SLICE_FORMAT(name));
    }
}
