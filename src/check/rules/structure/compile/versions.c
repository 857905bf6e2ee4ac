/* Syntax that is newer than the version of PHP that is checked for. A keyword that this version
 * lacks, such as `enum`, is none to the lexer, and so gives a syntax error. */
#include "check/rules/structure/compile/subjects.h"

void require_version(const construct *c, const syntax *shown, unsigned version,
                     const char *feature) {
    if (php_version(c->r) >= version)
        return;
    const char *message = pool_format(c->r->s, &c->r->s->scratch, "%s needs PHP %u.%u", feature,
                                      version / 10000, version / 100 % 100);
    if (!was_reported(c->r, message))
        refuse(c, shown, "%s, and this is checked for %u.%u", message, php_version(c->r) / 10000,
               php_version(c->r) / 100 % 100);
}

typedef struct {
    unsigned version; /* 0 if any will do. */
    const char *title;
} feature;

static const feature ANY = {0};

static feature feature_if(bool used, unsigned version, const char *title) {
    return used ? (feature){version, title} : ANY;
}

static bool has_trailing_comma(const construct *c, const syntax *list) {
    const syntax *last = list ? last_child(list) : NULL;
    const char *source = c->r->here.file->tree.source.at;
    return last &&
           slice_starts(slice_trim(slice_between(source + last->end, source + list->end)), ",");
}

static feature of_property(const syntax *at) {
    uint32_t flags = at->flags;
    if ((flags & IS_SET_VISIBILITY) && (flags & IS_STATIC))
        return (feature){80500, "a static property's visibility for writing"};
    if ((flags & IS_FINAL) && at->kind == N_PARAMETER)
        return (feature){80500, "a final promoted property"};
    if (hooks_in(at))
        return (feature){80400, "a property hook"};
    if (flags & (IS_SET_VISIBILITY | IS_FINAL))
        return (feature){80400, flags & IS_FINAL ? "a final property" : "a visibility for writing"};
    return feature_if(at->kind == N_PARAMETER && is_promoted(at), 80000, "a promoted property");
}

static feature of_constants(const construct *c) {
    if (!c->class)
        return feature_if(child_at(c->at, GROUP_ATTRIBUTES) && php_version(c->r) >= 80000, 80500,
                          "an attribute on a global constant");
    if (child_at(c->at, GROUP_TYPE))
        return (feature){80300, "a typed constant"};
    if (is_inside(c, N_TRAIT))
        return (feature){80200, "a constant in a trait"};
    return feature_if(c->at->flags & IS_FINAL, 80100, "a final constant");
}

static feature of_type(const construct *c) {
    if (c->at->op != OP_BIT_AND)
        return feature_if(c->at->op == OP_BIT_OR, 80000, "a union type");
    return c->outer->at->kind == N_TYPE ? (feature){80200, "an intersection within a union"}
                                        : (feature){80100, "an intersection type"};
}

static feature of_class_constant(const construct *c) {
    const syntax *name = child_at(c->at, 1);
    if (name->kind != N_NAME)
        return (feature){80300, "a class constant with a computed name"};
    return feature_if(c->at[1].kind != N_NAME && c->at[1].kind != N_STRING &&
                          is_spelled(c, name, "class"),
                      80000, "::class on an object");
}

static feature of_new(const construct *c) {
    const syntax *user = c->outer->at;
    return feature_if(user + 1 == c->at && user->kind >= N_INDEX && user->kind <= N_STATIC_CALL &&
                          !(c->at->flags & IS_PARENTHESISED),
                      80400, "using a new object without parentheses around it");
}

static feature feature_of(const construct *c) {
    const syntax *at = c->at;
    switch (at->kind) {
    case N_TYPE:
        return of_type(c);
    case N_CLASS:
        return child_at(at, CLASS_NAME)
                   ? feature_if(at->flags & IS_READONLY, 80200, "a readonly class")
                   : feature_if(at->flags & IS_READONLY, 80300, "a readonly anonymous class");
    case N_CONSTANTS:
        return of_constants(c);
    case N_PROPERTIES:
    case N_PARAMETER:
        return of_property(at);
    case N_FUNCTION:
    case N_METHOD:
    case N_CLOSURE:
    case N_ARROW:
        return feature_if(has_trailing_comma(c, child_at(at, FUNCTION_PARAMETERS)) ||
                              has_trailing_comma(c, child_at(at, FUNCTION_CAPTURES)),
                          80000, "a comma after the last parameter");
    case N_CATCH:
        return feature_if(!child_at(at, 1), 80000, "a catch without a variable");
    case N_INT:
        return feature_if(slice_starts(source_at(c->r, at), "0o"), 80100, "the prefix 0o");
    case N_PROPERTY:
    case N_METHOD_CALL:
        return feature_if(at->flags & IS_NULLSAFE, 80000, "?->");
    case N_CLASS_CONSTANT:
        return of_class_constant(c);
    case N_CALL:
        return feature_if(is_spelled(c, at + 1, "clone"), 80500, "clone as a function");
    case N_NEW:
        return of_new(c);
    case N_ARGUMENTS:
        return feature_if(at->flags & IS_CALLABLE, 80100, "making a closure with (...)");
    case N_ARGUMENT:
        return feature_if(child_at(at, 0), 80000, "a named argument");
    case N_BINARY:
        return feature_if(at->op == OP_PIPE, 80500, "|>");
    case N_THROW:
        return feature_if(c->outer->at->kind != N_STATEMENT, 80000, "throw as an expression");
    default:
        return ANY;
    }
}

void check_version(const construct *c) {
    feature used = feature_of(c);
    require_version(c, c->at, used.version, used.title);
}
