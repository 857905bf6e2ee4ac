/* A readonly property is set once, by its own class, and never changed. The same goes for one that
 * a docblock calls readonly, and a property with hooks is used only in the ways that they allow. */
#include "check/model/hooks.h"
#include "check/model/tags.h"
#include "check/rules/structure/first_writes.h"
#include "check/rules/structure/initialisation.h"
#include "check/rules/structure/member_uses.h"

typedef struct {
    php_verdict verdict;
    const char *reason; /* NULL if nothing is amiss. */
} fault;

static const fault NO_FAULT = {0};

static bool is_making_object(const rule_context *r) {
    return r->member && (is_making_method(name_slice(r->s, r->member->name)) ||
                         slice_find(source_at(r, r->member->at), "WithoutConstructor"));
}

/* Whether `parent::__construct()` surely sets the property of this name. */
static bool is_set_by_parent(const rule_context *r, ref name) {
    const class_decl *parent = lineage_of(r->w, r->here.owner)->parent;
    const member *constructor = parent ? find_method(r->w, parent, "__construct") : NULL;
    const member *property =
        constructor ? own_member(r->w, constructor->owner, M_PROPERTY, name) : NULL;
    return property && !(property->flags & IS_PRIVATE) &&
           is_set_by_constructor(r->w, property, NULL);
}

/* Whether anyone may call the method again, and it sets the property whatever it holds. */
static bool may_be_set_again(const rule_context *r, const syntax *at) {
    const syntax *body =
        r->member && r->member->kind == M_METHOD ? child_at(r->member->at, FUNCTION_BODY) : NULL;
    if (!body || !(r->member->flags & IS_PUBLIC) || !is_this(r, at + 1) || is_making_object(r) ||
        is_in_method(r, "__construct") || child_at(r->member->at, FUNCTION_ATTRIBUTES))
        return false;
    for (const syntax *each = body; each < at; each++)
        if (each->kind == N_IF || each->kind == N_ISSET || each->op == OP_COALESCE)
            return false;
    return !(facts_of(r, at)->flags & F_UNSET);
}

static bool is_set_already(const rule_context *r, const syntax *at, const member *property) {
    bool is_constructing = is_in_method(r, "__construct");
    /* An object that comes from `new` has been through the constructor. */
    if (!is_this(r, at + 1) && (value_at(r, at + 1).flags & V_EXACT) &&
        r->parent->at->kind == N_ASSIGN && !is_making_object(r))
        return is_set_by_constructor(r->w, property, NULL);
    if (is_making_object(r) || r->parent->at->kind == N_UPDATE ||
        (is_constructing && !is_this(r, at + 1)))
        return false;
    if (is_constructing && r->here.owner != property->owner)
        return has_called_parent(r, at) && is_set_by_parent(r, property->key);
    return is_set_by_constructor(r->w, property, is_constructing ? at : NULL);
}

static bool may_be_set_already(const rule_context *r, const syntax *at, const member *property) {
    if (r->here.owner != property->owner || r->parent->at->kind != N_ASSIGN || !is_this(r, at + 1))
        return false;
    first_writes found = follow_constructor(r->w, property, at);
    return (found.at_node & WAY_SET) && !found.is_node_optional;
}

/* Before PHP 8.4 a readonly property is private for writing, and from then on protected. */
static bool may_initialise(const rule_context *r, const member *property) {
    uint32_t limit = property->flags & IS_SET_VISIBILITY;
    uint32_t implied = php_version(r) >= 80400 ? IS_PROTECTED_SET : IS_PRIVATE_SET;
    const member *own =
        r->here.owner ? own_member(r->w, r->here.owner, M_PROPERTY, property->key) : NULL;
    return is_visible(r->w, property, limit ? limit : implied, r->here.owner) ||
           (own && descends_from(r->w, property->owner, r->here.owner));
}

static fault native_fault(const rule_context *r, const syntax *at, write_kind how,
                          const member *property, php_verdict failure) {
    if (!may_initialise(r, property)) {
        /* A descendant may declare it anew, and then it is that class's to set. */
        failure.php_refuses &=
            !r->here.owner || !descends_from(r->w, r->here.owner, property->owner);
        return (fault){failure, "is readonly, and so cannot be changed from outside its class"};
    }
    if (is_in_method(r, "__clone"))
        return php_version(r) < 80300 && is_this(r, at + 1) &&
                       is_set_by_constructor(r->w, property, NULL)
                   ? (fault){ERROR, "is readonly, and __clone() can change it only from PHP 8.3"}
                   : NO_FAULT;
    if (how == MODIFIED)
        return (fault){failure, "is readonly, and so cannot be modified"};
    if (is_set_already(r, at, property))
        return (fault){ERROR, "is readonly, and the constructor has set it already"};
    if (may_be_set_already(r, at, property))
        return (fault){WARNING,
                       "is readonly, and some way through the constructor has set it already"};
    return may_be_set_again(r, at)
               ? (fault){WARNING, "is readonly, so a second call of this public method fails"}
               : NO_FAULT;
}

static bool only_moves_pointer(const rule_context *r) {
    const call *made =
        r->parent->at->kind == N_ARGUMENT ? facts_of(r, r->parent->outer->outer->at)->call : NULL;
    slice name = made ? builtin_called(r->s, made) : slice_of("");
    return slice_is(name, "reset") || slice_is(name, "end");
}

/* Within its class, a copy may be changed, as by `withName()`; and a private method may be part of
 * the constructor. */
static fault documented_fault(const rule_context *r, const syntax *at, const member *property) {
    const class_decl *scope = r->here.owner;
    /* `@readonly` stands for the keyword. `@immutable` only promises what others can observe. */
    bool is_immutable = property->owner->marks & MARK_READONLY;
    if (is_immutable &&
        (only_moves_pointer(r) || (is_in_method(r, "__construct") && is_this(r, at + 1))))
        return NO_FAULT;
    if (!scope || !descends_from(r->w, scope, property->owner))
        return (fault){ERROR, "is documented as readonly, but is changed from outside its class"};
    if ((property->flags & IS_MAGIC) && !is_in_method(r, "__construct") && !is_making_object(r) &&
        !find_real_member(r->w, scope, M_PROPERTY, property->key))
        return (fault){ERROR, "is documented as readonly, but is changed"};
    if (!is_this(r, at + 1) || (property->flags & IS_MAGIC) || is_making_object(r) ||
        allows_private_mutation(property))
        return NO_FAULT;
    bool is_early = is_in_method(r, "__construct");
    if (is_early ? r->parent->at->kind == N_ASSIGN && is_set_already(r, at, property)
                 : is_set_by_constructor(r->w, property, NULL) && !(r->member->flags & IS_PRIVATE))
        return (fault){is_early ? WARNING : ERROR,
                       "is documented as readonly, and the constructor has set it already"};
    return NO_FAULT;
}

/* Whether a property stores nothing, and has no hook of this name. */
static bool lacks_hook(const rule_context *r, const member *property, const char *name) {
    const member *ancestors[MAX_OVERRIDDEN];
    const class_decl *owner = property->owner;
    if (!(property->flags & IS_HOOKED) || (property->flags & IS_PROMOTED) ||
        lineage_of(r->w, owner)->unknown_parents)
        return false;
    for (uint32_t i = overridden_members(r->w, property, ancestors); i-- > 0;)
        if (!(ancestors[i]->flags & IS_ABSTRACT))
            return false;
    return has_only_hook(r->s, property, name[0] == 'g' ? "set" : "get");
}

static fault fault_in(const rule_context *r, const syntax *at, const member_access *access,
                      const member_use *use) {
    const member *property = use->declared;
    write_kind how = how_written(r, at);
    php_verdict failure = verdict_on_use(r, access, use, property->flags & IS_READONLY);
    if (how == NOT_WRITTEN)
        return !(facts_of(r, at)->flags & F_QUIET) &&
                       ((property->flags & IS_WRITE_ONLY) || lacks_hook(r, property, "get"))
                   ? (fault){failure, "can only be written"}
                   : NO_FAULT;
    if (property->flags & IS_READONLY)
        return native_fault(r, at, how, property, failure);
    if (how == REMOVED && (property->flags & IS_HOOKED))
        return (fault){failure, "has hooks, and so cannot be unset"};
    if (lacks_hook(r, property, "set"))
        return (fault){failure, "has only a get hook, and so cannot be changed"};
    return property->marks & MARK_READONLY ? documented_fault(r, at, property) : NO_FAULT;
}

static void check_enum_property(rule_context *r, const syntax *at, const member_access *access) {
    const class_decl *decl = class_of_type(r->w, widen(r->w, access->receiver.type));
    if (decl && is_enum(decl) && how_written(r, at) != NOT_WRITTEN)
        report(r, rests_on_docblock(access->receiver) || r->for_trait_user ? ERROR : REFUSED,
               source_at(r, child_at(at, 1)), "%s is an enum, so its $%s cannot be changed",
               class_title(r->w, decl), name_text(r->s, access->name));
}

static void check_use(rule_context *r, const syntax *at, const member_access *access) {
    for (const member_use *use = access->uses; use < access->uses + access->count; use++) {
        const member *property = use->declared;
        if (!property) {
            check_enum_property(r, at, access);
            return;
        }
        if ((!is_readonly(property) && !(property->flags & (IS_HOOKED | IS_WRITE_ONLY))) ||
            !is_visible(r->w, property, property->flags & IS_VISIBILITY, r->here.owner))
            continue;
        fault found = fault_in(r, at, access, use);
        if (found.reason && found.verdict.severity != PHP_FINE) {
            report(r, found.verdict, source_at(r, child_at(at, 1)), "%s %s",
                   member_title(r->w, property), found.reason);
            return;
        }
        if (is_readonly(property))
            check_set_before_read(r, at, property);
    }
}

/* A class that declares its parent's property anew shares it with the parent. */
static void check_parent_call(rule_context *r, const syntax *at) {
    for (const member *each = r->here.owner->first_member; each; each = each->next)
        if (each->kind == M_PROPERTY && (each->flags & IS_READONLY) && !r->for_trait_user &&
            is_set_by_constructor(r->w, each, at) && is_set_by_parent(r, each->key)) {
            report(r, ERROR, source_at(r, at),
                   "%s is readonly and set already, but this sets it again",
                   member_title(r->w, each));
            return;
        }
}

static void check(rule_context *r, const syntax *at) {
    if (calls_parent_constructor(r, at) && is_in_method(r, "__construct"))
        check_parent_call(r, at);
    else if (at->kind == N_PROPERTIES && !r->parent && is_readonly(r->member))
        check_ever_set(r);
    else if (at->kind == N_PROPERTY && access_in_scope(r, at))
        check_use(r, at, facts_of(r, at)->access);
}

const rule_hook HOOK_READONLY = {check, {N_PROPERTY, N_PROPERTIES, N_STATIC_CALL}};
