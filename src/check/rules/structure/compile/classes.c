/* The names of a class and of its parents, and where `self` and its kin mean something. */
#include "check/rules/structure/compile/subjects.h"

bool is_reserved_class_name(slice name, unsigned version) {
    static const char *const WORDS[] = {"bool", "false",  "float", "int",  "null",     "parent",
                                        "self", "string", "true",  "void", "iterable", "object"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (slice_is(name, WORDS[i]))
            return true;
    return (version >= 80000 && slice_is(name, "mixed")) ||
           (version >= 80100 && slice_is(name, "never"));
}

static void check_parent_names(const construct *c, const syntax *names) {
    EACH_CHILD (name, names)
        if (is_relative_class(source_at(c->r, name)))
            refuse(c, name, "a class cannot inherit from %.*s",
                   SLICE_FORMAT(source_at(c->r, name)));
}

void check_class_header(const construct *c) {
    const syntax *name = child_at(c->at, CLASS_NAME);
    if (name && is_reserved_class_name(source_at(c->r, name), php_version(c->r)))
        refuse(c, name, "the name %.*s is reserved", SLICE_FORMAT(source_at(c->r, name)));
    if (name && c->class)
        refuse(c, name, "a named class cannot be declared inside another");
    check_parent_names(c, child_at(c->at, CLASS_EXTENDS));
    check_parent_names(c, child_at(c->at, CLASS_IMPLEMENTS));
}

void check_trait_use(const construct *c) {
    if (is_inside(c, N_INTERFACE))
        refuse(c, c->at, "an interface cannot use a trait");
    check_parent_names(c, c->at + 1);
    EACH_CHILD_BUT_FIRST (rule, c->at) {
        if (rule->flags & (IS_STATIC | IS_ABSTRACT))
            refuse(c, rule, "\"as\" cannot make a method static or abstract");
        if (rule->flags & IS_FINAL)
            require_version(c, rule, 80300, "\"as final\"");
    }
}

/* A closure may be bound to any class, and a file may be included from any. */
void check_relative_name(const construct *c, const syntax *name) {
    slice written = source_at(c->r, name);
    bool in_closure = c->function && c->function->kind >= N_CLOSURE;
    if (!is_relative_class(written) || in_closure || is_inside(c, N_TRAIT))
        return;
    if (!c->class && c->function)
        refuse(c, name, "there is no %.*s outside a class", SLICE_FORMAT(written));
    if (!c->class || !slice_is(written, "parent") ||
        (c->class->kind == N_CLASS && child_at(c->class, CLASS_EXTENDS)))
        return;
    /* PHP 7 waits for the line to run, as any PHP does with a constant expression. */
    bool is_compiled = name->kind == N_TYPE || (c->function && name > last_child(c->function) &&
                                                php_version(c->r) >= 80000);
    report(c->r, is_compiled && php_version(c->r) >= 80000 ? REFUSED : ERROR, written,
           "%s has no parent", class_title(c->r->w, class_declared_at(c->r->here.file, c->class)));
}

void check_relative_class(const construct *c) {
    const syntax *name = child_at(c->at, c->at->kind == N_INSTANCEOF);
    if (name->kind == N_NAME)
        check_relative_name(c, name);
}
