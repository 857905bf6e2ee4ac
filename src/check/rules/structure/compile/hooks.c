/* The hooks of a property. */
#include "check/rules/structure/compile/subjects.h"

#include "check/model/hooks.h"
#include "check/model/written_types.h"

static bool is_getter(const construct *c, const syntax *hook) {
    return is_spelled(c, child_at(hook, FUNCTION_NAME), "get");
}

static const char *setter_fault(const construct *c, const syntax *parameters) {
    const syntax *given = parameters + 1;
    if (child_count(parameters) != 1)
        return "must have exactly one parameter";
    if ((given->flags & (IS_BY_REFERENCE | IS_VARIADIC)) || initial_value(given))
        return "cannot have a parameter that is a reference, variadic or optional";
    lexical here = lexical_around(c, c->at);
    ref taken = native_type(&here, child_at(given, PARAMETER_TYPE));
    ref held = native_type(&here, child_at(c->at, GROUP_TYPE));
    bool narrows =
        taken && held && !type_has(c->r->s, held, HAS_CLASS) && !refines(c->r->w, held, taken);
    return narrows || !taken != !held ? "must take every value of the property's type" : NULL;
}

static const char *hook_fault(const construct *c, const syntax *hook) {
    const syntax *parameters = child_at(hook, FUNCTION_PARAMETERS);
    bool has_body = child_at(hook, FUNCTION_BODY), is_private = c->at->flags & IS_PRIVATE;
    if (!is_getter(c, hook) && !is_spelled(c, child_at(hook, FUNCTION_NAME), "set"))
        return "is unknown: there are only get and set";
    if (has_body && is_inside(c, N_INTERFACE))
        return "cannot have a body in an interface";
    if (!has_body && !is_inside(c, N_INTERFACE) && !(c->at->flags & IS_ABSTRACT))
        return "needs a body, as its property is not abstract";
    if (is_private && (!has_body || (hook->flags & IS_FINAL)))
        return "cannot be abstract or final, as its property is private";
    if (!has_body && (hook->flags & IS_FINAL))
        return "cannot be both abstract and final";
    if (!has_body && is_inside(c, N_CLASS) && !(c->class->flags & IS_ABSTRACT))
        return "is abstract, but its class is not";
    if (!parameters)
        return NULL;
    return is_getter(c, hook) ? "cannot have a list of parameters" : setter_fault(c, parameters);
}

typedef struct {
    const syntax *get, *set;
    bool is_backed, has_abstract;
} hook_set;

static const char *fault_of_all(const construct *c, const hook_set *all) {
    const syntax *at = c->at;
    if (!all->get && !all->set)
        return "has an empty list of hooks";
    if (at->flags & IS_STATIC)
        return "is static, and so cannot have hooks";
    if ((at->flags & IS_ABSTRACT) && !all->has_abstract)
        return "is abstract, and so needs a hook without a body";
    if (all->is_backed && all->get && all->set && (all->get->flags & IS_BY_REFERENCE))
        return "stores a value and has a set hook, so its get hook cannot return a reference";
    /* A parent's property may give it the storage. */
    if (all->is_backed || (is_inside(c, N_CLASS) && child_at(c->class, CLASS_EXTENDS)))
        return NULL;
    if (at->kind == N_PROPERTIES && initial_value(first_variable(at) - 1))
        return "stores no value, and so cannot have a default";
    return (at->flags & (IS_PROTECTED_SET | IS_PRIVATE_SET)) && (!all->get || !all->set)
               ? "stores no value and lacks a hook, so it cannot have a visibility for writing"
               : NULL;
}

void check_hooks(const construct *c) {
    const syntax *hooks = hooks_in(c->at);
    if (!hooks || !c->class || (hooks->flags & IS_BROKEN))
        return;
    hook_set all = {0};
    EACH_CHILD (hook, hooks) {
        const syntax *name = child_at(hook, FUNCTION_NAME);
        const syntax **own = is_getter(c, hook) ? &all.get : &all.set;
        const char *fault = hook_fault(c, hook);
        if (fault || *own) {
            refuse(c, name, "the hook %.*s %s", SLICE_FORMAT(source_at(c->r, name)),
                   fault ? fault : "is declared twice");
            return;
        }
        *own = hook;
        all.is_backed |= hook_uses_storage(&c->r->here.file->tree, hook,
                                           slice_from(source_at(c->r, first_variable(c->at)), 1));
        all.has_abstract |= !child_at(hook, FUNCTION_BODY);
    }
    const char *fault = fault_of_all(c, &all);
    if (fault)
        refuse(c, first_variable(c->at), "%.*s %s",
               SLICE_FORMAT(source_at(c->r, first_variable(c->at))), fault);
}
