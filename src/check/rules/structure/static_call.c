/* `::` is for what a class has, and `->` for what an object has. */
#include "check/rules/structure/member_uses.h"

/* Whether there is a `$this` that is, or may be, an instance of the class. */
static bool has_object_of(const rule_context *r, const class_decl *decl) {
    const class_decl *owner = r->here.owner;
    /* The top of a file has the `$this` of the method that includes it. */
    if (!r->member || !owner || (r->member->flags & IS_STATIC))
        return false;
    for (const enclosing *around = r->parent; around; around = around->outer)
        if (is_function_like(around->at) && (around->at->flags & IS_STATIC))
            return false;
    if (descends_from(r->w, owner, decl) || lineage_of(r->w, owner)->unknown_parents)
        return true;
    return !(owner->flags & IS_FINAL) && descends_from(r->w, decl, owner);
}

static void complain(rule_context *r, const syntax *at, php_verdict verdict, const member *declared,
                     const char *fault) {
    if (verdict.severity != PHP_FINE)
        report(r, verdict, source_at(r, child_at(at, 1)), "%s %s", member_title(r->w, declared),
               fault);
}

static void check_call(rule_context *r, const syntax *at, const member_access *access) {
    const member_use *use = access->uses;
    const member *method = use->declared;
    const class_decl *named = class_of_type(r->w, access->receiver.type);
    php_verdict verdict = verdict_on_use(r, access, use, true);
    /* An unknown ancestor may have the body. */
    if (!named || lineage_of(r->w, named)->unknown_parents)
        return;
    if ((method->flags & IS_ABSTRACT) && (access->receiver.flags & V_EXACT) && !is_enum(named)) {
        complain(r, at, verdict, method, "is abstract, and so cannot be called");
    } else if (!(method->flags & IS_STATIC) && !has_object_of(r, named)) {
        verdict.php_refuses &= php_version(r) >= 80000;
        complain(r, at, verdict, method, "is not static, and so needs an object");
    }
}

/* `parent::$name::get()` calls a hook, and names no static property. */
static bool names_parent_hook(const rule_context *r, const syntax *at) {
    return r->parent->at->kind == N_STATIC_CALL && at == r->parent->at + 1 &&
           slice_is(source_at(r, at + 1), "parent");
}

static void check(rule_context *r, const syntax *at) {
    const member_access *access = access_in_scope(r, at);
    if (!access || access->count != 1 || !is_real_use(access->uses))
        return;
    const member *declared = access->uses->declared;
    bool is_static = declared->flags & IS_STATIC;
    /* What cannot be seen is for the rule `visibility`. */
    if ((at->kind == N_PROPERTY && !is_static) || (at->kind == N_STATIC_PROPERTY && is_static) ||
        !is_visible(r->w, declared, declared->flags & IS_VISIBILITY, r->here.owner) ||
        (facts_of(r, at)->flags & (F_QUIET | F_WRITTEN)) == F_QUIET)
        return;
    if (at->kind == N_STATIC_CALL)
        check_call(r, at, access);
    else if (at->kind == N_PROPERTY)
        complain(r, at, ERROR, declared, "is static, and so needs :: in place of ->");
    else if (at->kind == N_STATIC_PROPERTY && !names_parent_hook(r, at))
        complain(r, at, verdict_on_use(r, access, access->uses, true), declared,
                 "is not static, and so needs an object");
    else if (at->kind == N_CLASS_CONSTANT && is_trait(declared->owner))
        complain(r, at, REFUSED, declared, "can only be read through a class that uses the trait");
}

const rule_hook HOOK_STATIC_CALL = {
    check, {N_STATIC_CALL, N_STATIC_PROPERTY, N_PROPERTY, N_CLASS_CONSTANT}};
