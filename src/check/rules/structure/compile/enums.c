/* What an enum must and must not have. */
#include "check/rules/structure/compile/subjects.h"

#include "check/model/constants.h"

static bool is_forbidden_method(slice name) {
    static const char *const NAMES[] = {"__construct", "__destruct",  "__clone",       "__get",
                                        "__set",       "__unset",     "__isset",       "__toString",
                                        "__debugInfo", "__serialize", "__unserialize", "__sleep",
                                        "__wakeup",    "__set_state"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (slice_is(name, NAMES[i]))
            return true;
    return false;
}

static void check_enum_method(const construct *c, const member *method) {
    const syntax *at = child_at(method->at, FUNCTION_NAME);
    slice name = source_at(c->r, at);
    if (is_forbidden_method(name))
        refuse(c, at, "an enum cannot have %.*s()", SLICE_FORMAT(name));
    else if (slice_is(name, "cases") ||
             (method->owner->backing && (slice_is(name, "from") || slice_is(name, "tryFrom"))))
        refuse(c, at, "the enum has %.*s() already", SLICE_FORMAT(name));
}

static void check_value(const construct *c, const member *each, key_map *values) {
    worker *w = c->r->w;
    ref given = each->owner->backing ? constant_initial_type(w, each) : PHLAT_MIXED;
    if (!is_literal(w->s, given))
        return;
    void **earlier = map_place(w->s, &w->s->scratch, values, given);
    if (*earlier)
        refuse(c, initial_value(each->at), "%s has the same value as %s", member_title(w, each),
               member_title(w, *earlier));
    else
        *earlier = (void *)each;
}

void check_enum(const construct *c) {
    if (c->at->kind != N_ENUM)
        return;
    const syntax *backing = child_at(c->at, CLASS_BACKING);
    if (backing && !is_spelled(c, backing, "int") && !is_spelled(c, backing, "string"))
        refuse(c, backing, "an enum can only be backed by int or by string");
    key_map values = {0};
    for (const member *each = class_declared_at(c->r->here.file, c->at)->first_member; each;
         each = each->next)
        if (each->kind == M_CASE && initial_value(each->at))
            check_value(c, each, &values);
        else if (each->kind == M_METHOD && !(each->flags & IS_MAGIC))
            check_enum_method(c, each);
}

void check_case(const construct *c) {
    const syntax *name = child_at(c->at, 1);
    if (!is_inside(c, N_ENUM))
        refuse(c, name, "only an enum can have cases");
    else if (child_at(c->class, CLASS_BACKING) && !initial_value(c->at))
        refuse(c, name, "a case of a backed enum needs a value");
    else if (!child_at(c->class, CLASS_BACKING) && initial_value(c->at))
        refuse(c, name, "a case can have a value only if its enum is backed by int or string");
    else if (is_spelled(c, name, "class"))
        refuse(c, name, "the name class is reserved");
}
