/* A private or protected member is used only from where it can be seen. */
#include "check/rules/structure/member_uses.h"

static const char *scope_title(const rule_context *r) {
    return r->here.owner ? class_title(r->w, r->here.owner) : "outside a class";
}

/* The magic method that PHP calls in place of a member that cannot be seen. */
static bool is_intercepted(const rule_context *r, const syntax *at, const member_use *use) {
    const class_decl *decl = class_of_type(r->w, use->use.receiver);
    if (!decl || at->kind == N_NEW || at->kind == N_CLASS_CONSTANT)
        return false;
    if (lineage_of(r->w, decl)->unknown_members)
        return true;
    if (at->kind == N_STATIC_CALL)
        return r->here.owner && find_method(r->w, decl, "__call");
    uint32_t flags = facts_of(r, at)->flags;
    return at->kind == N_PROPERTY && (flags & (F_WRITTEN | F_UNSET)) &&
           find_method(r->w, decl, flags & F_UNSET ? "__unset" : "__set");
}

static void report_hidden(rule_context *r, const syntax *at, const member_access *access,
                          const member_use *use) {
    const member *declared = use->declared;
    php_verdict verdict = verdict_on_use(r, access, use, false);
    /* To an object of a descendant, an ancestor's private property is merely not there. */
    if (at->kind == N_PROPERTY && (declared->flags & IS_PRIVATE) &&
        class_of_type(r->w, use->use.receiver) != declared->owner)
        verdict.php_refuses = false;
    if (verdict.severity != PHP_FINE)
        report(r, verdict, source_at(r, child_at(at, at->kind != N_NEW)),
               "%s is %s, and so cannot be used from %s", member_title(r->w, declared),
               visibility_word(declared->flags), scope_title(r));
}

static bool check_writing(rule_context *r, const syntax *at, const member_access *access,
                          const member_use *use) {
    uint32_t limit = use->declared->flags & (IS_PROTECTED_SET | IS_PRIVATE_SET);
    if (!limit || (use->declared->flags & IS_READONLY) || how_written(r, at) == NOT_WRITTEN ||
        is_visible(r->w, use->declared, limit, r->here.owner))
        return false;
    php_verdict verdict = verdict_on_use(r, access, use, limit == IS_PRIVATE_SET);
    if (verdict.severity != PHP_FINE)
        report(r, verdict, source_at(r, child_at(at, 1)),
               "%s is %s(set), and so cannot be changed from %s", member_title(r->w, use->declared),
               limit == IS_PRIVATE_SET ? "private" : "protected", scope_title(r));
    return true;
}

static bool is_lost_to_heirs(const rule_context *r, const syntax *at, const member *declared) {
    return at->kind == N_CLASS_CONSTANT && (declared->flags & IS_PRIVATE) &&
           slice_is(source_at(r, at + 1), "static") && !(declared->owner->flags & IS_FINAL) &&
           !(declared->owner->marks & MARK_FINAL);
}

static void check_clone(rule_context *r, const syntax *at) {
    value original = value_at(r, at + 1);
    const class_decl *decl = class_of_type(r->w, original.type), *scope = r->here.owner;
    const member *method = decl ? find_method(r->w, decl, "__clone") : NULL;
    if (!method || (scope && is_trait(scope)) || (original.flags & V_LOOSE) ||
        (facts_of(r, at)->flags & (F_FOREIGN | F_REBOUND)) ||
        is_visible(r->w, method, method->flags & IS_VISIBILITY, scope))
        return;
    report(r, ERROR, source_at(r, at), "%s is %s, so the object cannot be cloned from %s",
           member_title(r->w, method), visibility_word(method->flags), scope_title(r));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_CLONE) {
        check_clone(r, at);
        return;
    }
    const member_access *access = access_in_scope(r, at);
    uint32_t flags = facts_of(r, at)->flags;
    if (!access || (flags & (F_QUIET | F_WRITTEN | F_REFERENCED | F_UNSET)) == F_QUIET)
        return;
    for (const member_use *use = access->uses; use < access->uses + access->count; use++) {
        if (!is_real_use(use) ||
            !(use->declared->flags & (IS_PROTECTED | IS_PRIVATE | IS_SET_VISIBILITY)))
            continue;
        bool is_seen =
            is_visible(r->w, use->declared, use->declared->flags & IS_VISIBILITY, r->here.owner);
        if (!is_seen && !is_intercepted(r, at, use)) {
            report_hidden(r, at, access, use);
            return;
        }
        if (is_seen && is_lost_to_heirs(r, at, use->declared))
            report(r, WARNING, source_at(r, at),
                   "%s is private, so static:: does not find it in a descendant",
                   member_title(r->w, use->declared));
        if (is_seen && check_writing(r, at, access, use))
            return;
    }
}

const rule_hook HOOK_VISIBILITY = {check,
                                   {N_PROPERTY, N_STATIC_PROPERTY, N_CLASS_CONSTANT, N_METHOD_CALL,
                                    N_STATIC_CALL, N_NEW, N_CLONE}};
