/* An attribute names a class that is marked `#[Attribute]`, and stands where that class allows. PHP
 * checks its own attributes as it compiles, and any other only when a program asks for it. */
#include "check/model/constants.h"
#include "check/rules/common/rule.h"

/* The flags of the class Attribute. */
enum {
    ON_CLASS = 1,
    ON_FUNCTION = 2,
    ON_METHOD = 4,
    ON_PROPERTY = 8,
    ON_CLASS_CONSTANT = 16,
    ON_PARAMETER = 32,
    ON_CONSTANT = 64,
    ON_ANYTHING = 127
};

typedef struct {
    uint32_t targets;
    bool is_repeatable;
} attribute_flags;

static bool has_name(const lexical *here, const syntax *attribute, const char *name) {
    ref meant = qualify(here, IMPORT_CLASS, text_in(here, attribute + 1));
    return slice_is(name_slice(here->w->s, meant), name);
}

/* No targets at all if the class is not an attribute. */
static attribute_flags flags_of(const rule_context *r, const class_decl *decl) {
    lexical there = lexical_at(r->w, decl->file, decl->at, decl);
    const syntax *all = child_at(decl->at, CLASS_ATTRIBUTES);
    EACH_CHILD (each, all) {
        if (!has_name(&there, each, "Attribute"))
            continue;
        const syntax *list = child_at(each, 1);
        if (!list || list->size == 1)
            return (attribute_flags){ON_ANYTHING};
        ref given = constant_expression_type(&there, child_at(list + 1, 1));
        if (kind_of(given) != PHLAT_KIND_INT || !is_literal(r->s, given))
            return (attribute_flags){ON_ANYTHING, true};
        uint32_t bits = (uint32_t)int_value(r->s, given),
                 repeat = php_version(r) >= 80500 ? 128 : 64;
        return (attribute_flags){bits & (repeat - 1) ? bits & (repeat - 1) : ON_ANYTHING,
                                 bits & repeat};
    }
    return (attribute_flags){0};
}

typedef struct {
    uint32_t bits;
    const char *title;
} target;

static target target_of(const rule_context *r, const syntax *holder) {
    switch (holder->kind) {
    case N_METHOD:
    case N_HOOK:
        return (target){ON_METHOD, "a method"};
    case N_PROPERTIES:
        return (target){ON_PROPERTY, "a property"};
    case N_PARAMETER:
        return (target){ON_PARAMETER |
                            (holder->flags & (IS_VISIBILITY | IS_SET_VISIBILITY | IS_READONLY)
                                 ? ON_PROPERTY
                                 : 0),
                        "a parameter"};
    case N_CASE:
    case N_CONSTANTS:
        return r->here.owner ? (target){ON_CLASS_CONSTANT, "a class constant"}
                             : (target){ON_CONSTANT, "a global constant"};
    default:
        return is_class_like(holder) ? (target){ON_CLASS, "a class"}
                                     : (target){ON_FUNCTION, "a function"};
    }
}

/* A constructor overrides only one that is abstract. */
static bool overrides_nothing(const rule_context *r) {
    const member *ancestors[MAX_OVERRIDDEN];
    if (is_trait(r->here.owner) || lineage_of(r->w, r->here.owner)->unknown_members)
        return false;
    uint32_t count = overridden_members(r->w, r->member, ancestors);
    bool constructs = slice_is(name_slice(r->s, r->member->name), "__construct");
    for (uint32_t i = 0; i < count; i++)
        if (!constructs || (ancestors[i]->flags & IS_ABSTRACT))
            return false;
    return true;
}

/* What PHP's own attributes ask beyond their targets. */
static void check_meaning(rule_context *r, const syntax *at, const syntax *holder) {
    slice written = source_at(r, at + 1);
    const class_decl *owner = r->here.owner;
    bool is_plain_class = holder->kind == N_CLASS;
    if (has_name(&r->here, at, "Override") &&
        (holder->kind == N_METHOD || holder->kind == N_PROPERTIES) && overrides_nothing(r)) {
        unsigned version = holder->kind == N_METHOD ? 80300 : 80500;
        report(r, php_version(r) >= version && !(owner->flags & IS_CONDITIONAL) ? REFUSED : ERROR,
               written, "%s overrides nothing", member_title(r->w, r->member));
    } else if (has_name(&r->here, at, "AllowDynamicProperties") && is_class_like(holder) &&
               (!is_plain_class || (holder->flags & IS_READONLY))) {
        report(r, php_version(r) >= 80200 && holder->kind != N_ENUM ? REFUSED : ERROR, written,
               "%s cannot have dynamic properties", class_title(r->w, owner));
    } else if (has_name(&r->here, at, "Attribute") && is_class_like(holder)) {
        const member *constructor = find_method(r->w, owner, "__construct");
        if (!is_plain_class || (holder->flags & IS_ABSTRACT) ||
            (constructor && !(constructor->flags & IS_PUBLIC)))
            report(r,
                   php_version(r) >= 80500 && (!is_plain_class || (holder->flags & IS_ABSTRACT))
                       ? REFUSED
                       : ERROR,
                   written, "%s cannot be instantiated, and so cannot be an attribute",
                   class_title(r->w, owner));
    }
}

static bool is_repeated(const rule_context *r, const syntax *at, const class_decl *decl) {
    for (const syntax *each = r->parent->at + 1; each < at; each = next_sibling(each))
        if (find_class(r->w, class_name_at(&r->here, source_at(r, each + 1))) == decl)
            return true;
    return false;
}

static bool delays_validation(const rule_context *r) {
    EACH_CHILD (each, r->parent->at)
        if (has_name(&r->here, each, "DelayedTargetValidation"))
            return true;
    return false;
}

static void check(rule_context *r, const syntax *at) {
    const syntax *holder = r->parent->outer->at;
    slice written = source_at(r, at + 1);
    if (!facts_of(r, at)->call || (facts_of(r, at)->flags & F_FOREIGN) || php_version(r) < 80000)
        return;
    const class_decl *decl = find_class(r->w, class_name_at(&r->here, written));
    attribute_flags allowed = decl ? flags_of(r, decl) : (attribute_flags){ON_ANYTHING, true};
    target here = target_of(r, holder);
    php_verdict verdict = decl && is_builtin(decl->file) && !delays_validation(r) ? REFUSED : ERROR;
    if (!allowed.targets)
        report(r, ERROR, written, "%s is not marked #[Attribute]", class_title(r->w, decl));
    else if (!(allowed.targets & here.bits))
        report(r, verdict, written, "the attribute %s cannot stand on %s", class_title(r->w, decl),
               here.title);
    else if (!allowed.is_repeatable && is_repeated(r, at, decl))
        report(r, verdict, written, "the attribute %s cannot be repeated", class_title(r->w, decl));
    else
        check_meaning(r, at, holder);
}

const rule_hook HOOK_ATTRIBUTE = {check, {N_ATTRIBUTE}};
