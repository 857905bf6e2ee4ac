/* What may stand in a default, a constant's value or an attribute's argument. */
#include "check/rules/structure/compile/subjects.h"

static bool has_plain_class(const construct *c, const syntax *at) {
    return at[1].kind == N_NAME && !is_spelled(c, at + 1, "static");
}

static bool is_constant_callable(const construct *c, const syntax *at) {
    return (arguments_of(at)->flags & IS_CALLABLE) && has_plain_class(c, at) &&
           (at->kind == N_CALL || at[2].kind == N_NAME);
}

/* The version from which a node is allowed, its children aside; or 0 if it never is. */
static unsigned allowed_from(const construct *c, const syntax *at, bool allows_objects) {
    switch (at->kind) {
    case N_NONE:
    case N_UNREAD:
    case N_NAME:
    case N_INT:
    case N_FLOAT:
    case N_STRING:
    case N_CONSTANT:
    case N_MAGIC_CONSTANT:
    case N_ARRAY:
    case N_ITEM:
    case N_INDEX:
    case N_TERNARY:
    case N_ARGUMENTS:
        return 1;
    case N_SPREAD:
    case N_ARGUMENT:
        return at->kind == N_SPREAD || child_at(at, 1)->kind != N_SPREAD;
    case N_BINARY:
    case N_UNARY:
        return at->op != OP_PIPE && at->op != OP_SILENCE;
    case N_CLASS_CONSTANT:
        return at[1].kind == N_STRING || has_plain_class(c, at);
    case N_NEW:
        return allows_objects && at[1].kind != N_CLASS && !is_spelled(c, at + 1, "static") ? 80100
                                                                                           : 0;
    case N_PROPERTY:
        return 80200;
    case N_CAST:
        return at->op != OP_TO_OBJECT || allows_objects ? 80500 : 0;
    case N_CLOSURE:
        return (at->flags & IS_STATIC) && !child_at(at, FUNCTION_CAPTURES) ? 80500 : 0;
    case N_CALL:
    case N_STATIC_CALL:
        return is_constant_callable(c, at) ? 80500 : 0;
    default:
        return 0;
    }
}

static const char *title_of(const syntax *at) {
    switch (at->kind) {
    case N_NEW:
        return "\"new\"";
    case N_PROPERTY:
        return "a property";
    case N_CAST:
        return "a cast";
    case N_CLOSURE:
    case N_ARROW:
        return "a closure";
    case N_VARIABLE:
        return "a variable";
    default:
        return at->kind >= N_CALL && at->kind <= N_STATIC_CALL ? "a call" : "such an operation";
    }
}

static void check_expression(const construct *c, const syntax *whole, bool allows_objects) {
    for (const syntax *at = whole; whole && at < next_sibling(whole);) {
        unsigned version = allowed_from(c, at, allows_objects);
        if (version == 0) {
            refuse(c, at, "%s cannot stand in this constant expression", title_of(at));
            return;
        }
        if (version > php_version(c->r))
            require_version(c, at, version,
                            pool_format(c->r->s, &c->r->s->scratch, "%s in a constant expression",
                                        title_of(at)));
        at = at->kind == N_CLOSURE ? next_sibling(at) : at + 1;
    }
}

void check_constant_expression(const construct *c) {
    const syntax *at = c->at;
    bool is_static = at->kind == N_DECLARATOR && c->outer->at->kind == N_STATIC;
    /* PHP 7 reads an attribute as a comment. */
    if (at->kind == N_ATTRIBUTE && php_version(c->r) >= 80000)
        check_expression(c, child_at(at, 1), true);
    else if (at->kind != N_ATTRIBUTE && !(is_static && php_version(c->r) >= 80300))
        check_expression(c, initial_value(at), at->kind == N_PARAMETER || is_static || !c->class);
}
