/* Which modifiers a method, a constant or a property may have, and in what kind of class. */
#include "check/rules/structure/compile/subjects.h"

static const char *method_fault(const construct *c) {
    uint32_t flags = c->at->flags;
    bool has_body = child_at(c->at, FUNCTION_BODY);
    if (is_inside(c, N_INTERFACE)) {
        if (flags & (IS_PROTECTED | IS_PRIVATE))
            return "must be public in an interface";
        if (flags & (IS_ABSTRACT | IS_FINAL))
            return "cannot be marked abstract or final in an interface";
        return has_body ? "cannot have a body in an interface" : NULL;
    }
    if (!(flags & IS_ABSTRACT))
        return has_body ? NULL : "needs a body, or must be abstract";
    if (has_body)
        return "is abstract, and so cannot have a body";
    if ((flags & IS_PRIVATE) && (!is_inside(c, N_TRAIT) || php_version(c->r) < 80000))
        return "cannot be both abstract and private";
    if (is_inside(c, N_ENUM))
        return "cannot be abstract in an enum";
    return is_inside(c, N_CLASS) && !(c->class->flags & IS_ABSTRACT)
               ? "is abstract, but its class is not"
               : NULL;
}

void check_method(const construct *c) {
    const syntax *name = child_at(c->at, FUNCTION_NAME);
    slice written = source_at(c->r, name);
    const char *fault = method_fault(c);
    if (fault)
        refuse(c, name, "%.*s() %s", SLICE_FORMAT(written), fault);
    else if ((c->at->flags & IS_FINAL) && (c->at->flags & IS_PRIVATE) &&
             php_version(c->r) >= 80000 && !slice_is(written, "__construct"))
        report(c->r, WARNING, written, "%.*s() is private, so PHP warns that it cannot be final",
               SLICE_FORMAT(written));
}

void check_constants(const construct *c) {
    const syntax *declarators = child_at(c->at, GROUP_DECLARATORS);
    uint32_t flags = c->at->flags;
    if ((flags & IS_PRIVATE) && (flags & IS_FINAL))
        refuse(c, declarators, "a private constant cannot be final");
    if (is_inside(c, N_INTERFACE) && (flags & (IS_PROTECTED | IS_PRIVATE)))
        refuse(c, declarators, "a constant must be public in an interface");
    if (!c->class && child_at(c->at, GROUP_ATTRIBUTES) && child_count(declarators) > 1)
        refuse(c, declarators, "an attribute needs a statement with just one constant");
    EACH_CHILD (each, declarators) {
        const syntax *name = each + 1;
        if (c->class ? is_spelled(c, name, "class")
                     : is_spelled(c, name, "true") || is_spelled(c, name, "false") ||
                           is_spelled(c, name, "null"))
            refuse(c, name, "the name %.*s is reserved", SLICE_FORMAT(source_at(c->r, name)));
    }
}

static bool has_default(const syntax *property) {
    const syntax *declarators =
        property->kind == N_PROPERTIES ? child_at(property, GROUP_DECLARATORS) : NULL;
    EACH_CHILD (each, declarators)
        if (initial_value(each))
            return true;
    return false;
}

static const char *readonly_fault(const syntax *property) {
    if (property->flags & IS_STATIC)
        return "is readonly, and so cannot be static";
    if (!child_at(property, GROUP_TYPE))
        return "is readonly, and so needs a type";
    if (hooks_in(property))
        return "is readonly, and so cannot have hooks";
    return has_default(property) ? "is readonly, and so cannot have a default" : NULL;
}

static const char *property_fault(const construct *c) {
    const syntax *at = c->at;
    uint32_t flags = at->flags;
    if (is_inside(c, N_ENUM))
        return "cannot be declared: an enum has no properties";
    if (is_inside(c, N_INTERFACE) && !hooks_in(at))
        return "needs hooks, as in { get; }, in an interface";
    if (is_inside(c, N_INTERFACE) && (flags & (IS_PROTECTED | IS_PRIVATE | IS_ABSTRACT | IS_FINAL)))
        return "must be plainly public in an interface";
    if ((flags & IS_PRIVATE) && (flags & IS_FINAL) && at->kind == N_PROPERTIES)
        return "cannot be both private and final";
    if ((flags & IS_ABSTRACT) && !hooks_in(at))
        return "is abstract, and so needs hooks";
    if ((flags & IS_SET_VISIBILITY) && !child_at(at, GROUP_TYPE))
        return "has a visibility for writing, and so needs a type";
    if (((flags & IS_PUBLIC_SET) && (flags & (IS_PROTECTED | IS_PRIVATE))) ||
        ((flags & IS_PROTECTED_SET) && (flags & IS_PRIVATE)))
        return "cannot be more visible for writing than for reading";
    return (flags | c->class->flags) & IS_READONLY ? readonly_fault(at) : NULL;
}

_Static_assert((int)GROUP_TYPE == PARAMETER_TYPE, "a promoted parameter is read as a property");

void check_property(const construct *c) {
    if (!c->class || (c->at->kind == N_PARAMETER && !is_promoted(c->at)))
        return;
    const char *fault = property_fault(c);
    const syntax *variable = first_variable(c->at);
    if (fault)
        refuse(c, variable, "%.*s %s", SLICE_FORMAT(source_at(c->r, variable)), fault);
}
