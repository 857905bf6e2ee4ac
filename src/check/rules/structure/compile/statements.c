/* Where `namespace` and `declare` may stand, and the parts that other statements need. */
#include "check/rules/structure/compile/subjects.h"

static bool is_empty_statement(const syntax *at) {
    return at->kind == N_BLOCK && at->size == 1;
}

/* A `#!` line at the very start is not output. */
static bool is_shebang(const construct *c, const syntax *at) {
    return at->kind == N_HTML && at->start == 0 && slice_starts(source_at(c->r, at), "#!");
}

/* Whether nothing but `declare` comes before it in the file. */
static bool comes_first(const construct *c) {
    if (c->outer->outer)
        return false;
    for (const syntax *at = c->outer->at + 1; at < c->at; at = next_sibling(at))
        if (at->kind != N_DECLARE && at->kind != N_UNREAD && !is_empty_statement(at) &&
            !is_shebang(c, at))
            return false;
    return true;
}

void check_namespace(const construct *c) {
    const syntax *first = c->outer->at + 1, *next = next_child(c->outer->at, c->at);
    while (first->kind != N_NAMESPACE)
        first = next_sibling(first);
    bool has_braces = child_at(c->at, 1);
    while (next && is_empty_statement(next))
        next = next_child(c->outer->at, next);
    if (c->outer->outer)
        refuse(c, c->at, "a namespace cannot be declared inside another");
    else if (first == c->at && !comes_first(c))
        refuse(c, c->at, "nothing but declare can come before the first namespace");
    else if (has_braces != (child_at(first, 1) != NULL))
        refuse(c, c->at, "either all namespaces of a file have braces, or none");
    else if (has_braces && next && next->kind != N_NAMESPACE && next->kind != N_HALT &&
             next->kind != N_UNREAD)
        refuse(c, next, "code cannot stand outside the braces of a namespace");
}

static void check_strict_types(const construct *c, const syntax *directive) {
    const syntax *given = initial_value(directive);
    if (!comes_first(c))
        refuse(c, directive, "strict_types must be the first statement of the file");
    else if (child_at(c->at, 1) && !is_spelled(c, child_at(c->at, 1), ";"))
        refuse(c, directive, "strict_types cannot have a block");
    else if (!is_spelled(c, given, "0") && !is_spelled(c, given, "1"))
        refuse(c, given, "strict_types must be 0 or 1");
}

void check_declare(const construct *c) {
    EACH_CHILD (directive, c->at + 1) {
        slice name = source_at(c->r, directive + 1);
        if (slice_is(name, "strict_types"))
            check_strict_types(c, directive);
        else if (!slice_is(name, "ticks") && !slice_is(name, "encoding"))
            report(c->r, WARNING, name, "PHP warns that it knows no directive %.*s",
                   SLICE_FORMAT(name));
    }
}

void check_defaults(const construct *c) {
    bool has_default = false;
    EACH_CHILD_BUT_FIRST (branch, c->at) {
        bool is_default = branch->kind != N_UNREAD && !child_at(branch, 0);
        if (is_default && has_default)
            refuse(c, branch, "there is a default already");
        has_default |= is_default;
    }
}

void check_try(const construct *c) {
    if (child_count(child_at(c->at, 1)) == 0 && !child_at(c->at, 2) &&
        c->r->here.file->tree.error_count == 0)
        refuse(c, c->at, "try needs a catch or a finally");
}
