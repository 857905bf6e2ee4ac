/* Expressions that parse but do not compile, other than targets of writes. */
#include "check/rules/structure/compile/subjects.h"

static void check_callable_form(const construct *c) {
    const syntax *user = c->outer->at;
    if (user->kind == N_NEW || user->kind == N_ATTRIBUTE)
        refuse(c, user, "a constructor cannot be made into a closure with (...)");
    else if (may_short_circuit(user))
        refuse(c, user, "(...) cannot follow ?->");
}

void check_arguments(const construct *c) {
    bool after_spread = false, after_name = false;
    if (c->at->flags & IS_CALLABLE)
        check_callable_form(c);
    EACH_CHILD (each, c->at) {
        bool is_named = child_at(each, 0), is_spread = child_at(each, 1)->kind == N_SPREAD;
        if (!is_named && after_name)
            refuse(c, each, "only a named argument can follow a named one");
        else if (!is_named && !is_spread && after_spread)
            refuse(c, each, "a positional argument cannot follow an unpacked one");
        else if (is_named && after_spread)
            require_version(c, each, 80100, "a named argument after an unpacked one");
        after_spread |= is_spread;
        after_name |= is_named;
    }
}

void check_cast(const construct *c) {
    if (c->at->op == OP_TO_UNSET && php_version(c->r) >= 80000)
        refuse(c, c->at, "there is no (unset) cast since PHP 8.0");
}

void check_isset(const construct *c) {
    EACH_CHILD (each, c->at)
        if (each->kind != N_UNREAD && (each->kind < N_VARIABLE || each->kind > N_STATIC_PROPERTY))
            refuse(c, each, "isset() takes only a variable, an entry or a property");
}

void check_ternary(const construct *c) {
    const syntax *condition = c->at + 1;
    if (condition->kind == N_TERNARY && !(condition->flags & IS_PARENTHESISED) &&
        (child_at(condition, 1) || child_at(c->at, 1)) && php_version(c->r) >= 80000)
        refuse(c, c->at, "a ? b : c ? d : e needs parentheses");
}

static bool admits_generator(const construct *c, const syntax *type) {
    static const char *const NAMES[] = {"Generator", "Iterator", "Traversable"};
    EACH_CHILD (each, type)
        if (admits_generator(c, each))
            return true;
    if (type->op != OP_NONE)
        return false;
    lexical here = lexical_around(c, type);
    ref name = qualify(&here, IMPORT_CLASS, source_at(c->r, type));
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (slice_is(name_slice(c->r->s, name), NAMES[i]))
            return true;
    return is_spelled(c, type, "iterable") || is_spelled(c, type, "mixed") ||
           (is_spelled(c, type, "object") && php_version(c->r) >= 80000);
}

/* The first `yield` stands for all. */
static void check_generator(const construct *c) {
    const syntax *type = child_at(c->function, FUNCTION_RETURN_TYPE);
    if (!type || admits_generator(c, type))
        return;
    for (const syntax *at = c->function + 1; at < c->at; at += is_function_like(at) ? at->size : 1)
        if (at->kind == N_YIELD || at->kind == N_YIELD_FROM)
            return;
    refuse(c, c->at, "yield makes the function return a Generator, but it is declared %.*s",
           SLICE_FORMAT(source_at(c->r, type)));
}

void check_yield(const construct *c) {
    if (!c->function)
        refuse(c, c->at, "yield can only be used inside a function");
    else if (c->at->kind == N_YIELD_FROM && (c->function->flags & IS_BY_REFERENCE))
        refuse(c, c->at, "a generator that yields references cannot use \"yield from\"");
    else
        check_generator(c);
}
