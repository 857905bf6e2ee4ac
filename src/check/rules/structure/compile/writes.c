/* What can be written to, bound or unset. */
#include "check/rules/structure/compile/subjects.h"

static bool is_link(const syntax *at) {
    return at->kind == N_INDEX || at->kind == N_PROPERTY || at->kind == N_METHOD_CALL;
}

static bool is_call(const syntax *at) {
    return at->kind >= N_CALL && at->kind <= N_STATIC_CALL;
}

bool may_short_circuit(const syntax *at) {
    for (; is_link(at); at++)
        if (at->kind != N_INDEX && (at->flags & IS_NULLSAFE))
            return true;
    return false;
}

/* Whether an entry is taken from something that exists only for the moment, such as a constant. */
static bool is_in_temporary(const syntax *at) {
    at = indexed_base(at);
    return (at->kind >= N_INT && at->kind <= N_ARRAY) || at->kind == N_CLASS_CONSTANT;
}

static void check_target(const construct *c, const syntax *target);

static void check_pattern(const construct *c, const syntax *pattern) {
    const syntax *first = NULL;
    if (pattern->flags & IS_LONG_FORM)
        refuse(c, pattern, "array() cannot be assigned to; write []");
    EACH_CHILD (item, pattern) {
        if (item->kind != N_ITEM)
            continue;
        first = first ? first : item;
        const syntax *target = child_at(item, 1);
        if (!child_at(item, 0) != !child_at(first, 0))
            refuse(c, item, "either all targets in a list have keys, or none");
        else if (child_at(item, 0) && item > pattern + 1 && item[-1].kind == N_NONE)
            refuse(c, item, "a list with keys cannot skip a place");
        else if (target->kind == N_ARRAY && ((target->flags ^ pattern->flags) & IS_LIST_FORM))
            refuse(c, target, "[] and list() cannot be mixed");
        else if (target->kind != N_REFERENCE)
            check_target(c, target);
    }
    if (!first)
        refuse(c, pattern, "a list needs at least one target");
}

static void check_target(const construct *c, const syntax *target) {
    bool replaces = c->at->kind != N_STEP && (c->at->kind != N_UPDATE || c->at->op == OP_COALESCE);
    if (target->kind == N_ARRAY)
        check_pattern(c, target);
    else if (is_variable_named(c, target, "$this") && replaces)
        refuse(c, target, "$this cannot be %s", c->at->kind == N_UNSET ? "unset" : "replaced");
    else if (is_variable_named(c, target, "$GLOBALS") && php_version(c->r) >= 80100 &&
             c->at->kind != N_GLOBAL && c->at->kind != N_STATIC && c->at->kind != N_CATCH)
        refuse(c, target, "$GLOBALS can only be changed one entry at a time");
    else if (is_call(target))
        refuse(c, target, "the result of a call cannot be written to");
    else if (may_short_circuit(target))
        refuse(c, target, "nothing can be written through ?->");
    else if (is_in_temporary(target) || target->kind == N_SPREAD ||
             target->kind > N_STATIC_PROPERTY)
        refuse(c, target, "only a variable, an entry of one or a property can be written to");
}

static void check_source(const construct *c, const syntax *source) {
    if (may_short_circuit(source))
        refuse(c, source, "no reference can be taken through ?->");
}

static void check_foreach(const construct *c) {
    const syntax *key = child_at(c->at, 1), *item = child_at(c->at, 2);
    if (key && (key->kind == N_ARRAY || key->kind == N_REFERENCE))
        refuse(c, key, "the key of a foreach cannot be a list or a reference");
    else if (key)
        check_target(c, key);
    check_target(c, item + (item->kind == N_REFERENCE));
}

void check_writes(const construct *c) {
    const syntax *at = c->at;
    if (at->kind == N_FOREACH) {
        check_foreach(c);
    } else if (at->kind == N_REFERENCE) {
        check_source(c, at + 1);
    } else if (at->kind == N_CATCH) {
        if (child_at(at, 1))
            check_target(c, child_at(at, 1));
    } else if (at->kind < N_INT) {
        EACH_CHILD (each, at)
            check_target(c, each + (each->kind == N_DECLARATOR));
    } else {
        check_target(c, at + 1);
        if (at->kind == N_BIND)
            check_source(c, child_at(at, 1));
    }
}

/* Whether the node is surely read. An argument may be passed by reference, and a function may
 * return one. */
static bool is_read(const construct *c) {
    const syntax *user = c->outer->at;
    bool is_first = c->at == user + 1;
    switch (user->kind) {
    case N_INDEX:
    case N_PROPERTY:
        return !is_first || is_read(c->outer);
    case N_ITEM:
        return is_first || is_read(c->outer->outer);
    case N_ASSIGN:
        return !is_first && user[1].kind != N_ARRAY;
    case N_UPDATE:
        return !is_first || user->op == OP_COALESCE;
    case N_FOREACH:
        return is_first && c->at->kind == N_ARRAY;
    case N_RETURN:
    case N_YIELD:
    case N_ARROW:
    case N_HOOK:
        return c->at->kind == N_ARRAY || !c->function || !(c->function->flags & IS_BY_REFERENCE);
    case N_ARGUMENT:
        return c->at->kind == N_ARRAY;
    default:
        return user->kind != N_BIND && user->kind != N_STEP && user->kind != N_REFERENCE;
    }
}

void check_append(const construct *c) {
    if (!child_at(c->at, 1) && is_read(c))
        refuse(c, c->at, "[] appends, and so cannot be read or unset");
}

void check_array(const construct *c) {
    EACH_CHILD (item, c->at)
        if (item->kind == N_NONE && is_read(c))
            refuse(c, c->at, "an array cannot have an empty place between its commas");
}
