/* The forms that PHP demands of `__get()` and its kin. */
#include "check/rules/structure/compile/subjects.h"

#include "check/model/written_types.h"

enum { ANY_COUNT = -1, MUST_BE_STATIC = 1, MAY_BE_HIDDEN = 2, HAS_NO_RESULT = 4, OLD_FORM = 8 };

/* A type that is NULL may be any. PHP 7 knows only the counts of those with OLD_FORM. */
static const struct magic_form {
    const char *name;
    int count;
    uint32_t flags;
    const char *result;
    cells returned, taken[2];
} FORMS[] = {{"__construct", ANY_COUNT, OLD_FORM | MAY_BE_HIDDEN | HAS_NO_RESULT},
             {"__destruct", 0, OLD_FORM | MAY_BE_HIDDEN | HAS_NO_RESULT},
             {"__clone", 0, OLD_FORM | MAY_BE_HIDDEN, "void"},
             {"__get", 1, OLD_FORM, .taken = {CELLS_STRING}},
             {"__set", 2, OLD_FORM, "void", 0, {CELLS_STRING}},
             {"__unset", 1, OLD_FORM, "void", 0, {CELLS_STRING}},
             {"__isset", 1, OLD_FORM, "bool", CELLS_BOOL, {CELLS_STRING}},
             {"__call", 2, OLD_FORM, .taken = {CELLS_STRING, CELLS_ARRAY}},
             {"__callStatic", 2, OLD_FORM | MUST_BE_STATIC, .taken = {CELLS_STRING, CELLS_ARRAY}},
             {"__toString", 0, OLD_FORM, "string", CELLS_STRING},
             {"__debugInfo", 0, OLD_FORM, "?array", CELLS_ARRAY | CELL_NULL},
             {"__serialize", 0, 0, "array", CELLS_ARRAY},
             {"__unserialize", 1, 0, "void", 0, {CELLS_ARRAY}},
             {"__set_state", 1, MUST_BE_STATIC, "object", CELL_OBJECT, {CELLS_ARRAY}},
             {"__invoke", ANY_COUNT},
             {"__sleep", 0, 0, "array", CELLS_ARRAY},
             {"__wakeup", 0, 0, "void"}};

static ref type_at(const construct *c, const syntax *type) {
    lexical here = lexical_around(c, c->at);
    return native_type(&here, type);
}

static void check_magic_parameters(const construct *c, const struct magic_form *form) {
    const syntax *list = child_at(c->at, FUNCTION_PARAMETERS);
    int count = 0;
    EACH_CHILD (each, list) {
        ref type = count < form->count && form->taken[count] && php_version(c->r) >= 80000
                       ? type_at(c, child_at(each, PARAMETER_TYPE))
                       : 0;
        bool is_iterable = type == PHLAT_ITERABLE && php_version(c->r) < 80200;
        if (type &&
            (is_iterable || type == PHLAT_CALLABLE || !may_be(c->r->w, type, form->taken[count])))
            refuse(c, each, "parameter %d of %s() must take %s", count + 1, form->name,
                   form->taken[count] == CELLS_STRING ? "a string" : "an array");
        if (each->flags & IS_BY_REFERENCE)
            refuse(c, each, "%s() cannot take a reference", form->name);
        count += !(each->flags & IS_VARIADIC);
    }
    if (count != form->count)
        refuse(c, list, "%s() must have %s", form->name,
               (const char *[]){"no parameters", "one parameter", "two parameters"}[form->count]);
}

static void check_magic_result(const construct *c, const struct magic_form *form) {
    const syntax *written = child_at(c->at, FUNCTION_RETURN_TYPE);
    ref type = type_at(c, written);
    if (type && (form->flags & (php_version(c->r) < 80000 ? MAY_BE_HIDDEN : HAS_NO_RESULT)))
        refuse(c, written, "%s() cannot have a return type", form->name);
    if (!type || !form->result || type == PHLAT_NEVER || php_version(c->r) < 80000)
        return;
    if (form->returned ? type == PHLAT_VOID || !lies_within(c->r->w, type, form->returned)
                       : type != PHLAT_VOID)
        refuse(c, written, "the return type of %s() must be %s", form->name, form->result);
}

static void check_form(const construct *c, const syntax *name, const struct magic_form *form) {
    bool is_strict = php_version(c->r) >= 80000, must_be_static = form->flags & MUST_BE_STATIC;
    if (!is_strict && !(form->flags & OLD_FORM))
        return;
    if (must_be_static != ((c->at->flags & IS_STATIC) != 0) &&
        (is_strict || (form->flags & MAY_BE_HIDDEN)))
        refuse(c, name, "%s() %s be static", form->name, must_be_static ? "must" : "cannot");
    else if (!(form->flags & MAY_BE_HIDDEN) && (c->at->flags & (IS_PROTECTED | IS_PRIVATE)))
        report(c->r, WARNING, source_at(c->r, name), "PHP warns that %s() must be public",
               form->name);
    if (form->count != ANY_COUNT)
        check_magic_parameters(c, form);
    check_magic_result(c, form);
}

void check_magic_method(const construct *c) {
    const syntax *name = child_at(c->at, FUNCTION_NAME);
    for (size_t i = 0; slice_starts(source_at(c->r, name), "__") && i < COUNT_OF(FORMS); i++)
        if (is_spelled(c, name, FORMS[i].name))
            check_form(c, name, &FORMS[i]);
}
