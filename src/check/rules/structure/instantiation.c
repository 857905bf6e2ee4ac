/* `new` names a class that can have instances, and their properties are set before they are read.
 * The rule `readonly` asks the latter of its own properties. */
#include "check/rules/structure/initialisation.h"
#include "check/rules/structure/member_uses.h"
#include "check/rules/structure/parent_constructor.h"

static const char *kind_without_instances(const class_decl *decl) {
    if (is_interface(decl))
        return "an interface";
    if (is_trait(decl))
        return "a trait";
    if (is_enum(decl))
        return "an enum";
    return decl->flags & IS_ABSTRACT ? "abstract" : NULL;
}

/* A Generator comes from a function, as do handles such as CurlHandle, which have no members. */
static bool is_made_by_php(const phlat_session *s, const class_decl *decl) {
    slice name = name_slice(s, decl->name);
    return is_builtin(decl->file) &&
           (slice_is(name, "Generator") || slice_is(name, "WeakReference") ||
            ((decl->flags & IS_FINAL) && !decl->first_member && decl->parent_count == 0 &&
             !slice_is(name, "__PHP_Incomplete_Class")));
}

static void check_new(rule_context *r, const syntax *at) {
    const member_access *access = access_in_scope(r, at);
    const class_decl *decl = access ? class_of_type(r->w, access->receiver.type) : NULL;
    if (!decl || !((access->receiver.flags & V_EXACT) || is_enum(decl)))
        return;
    const char *kind = kind_without_instances(decl);
    bool is_certain = !rests_on_docblock(access->receiver) && !r->for_trait_user;
    if (kind)
        report(r, is_certain ? REFUSED : ERROR, source_at(r, at + 1),
               "%s is %s, and so cannot be instantiated", class_title(r->w, decl), kind);
    else if (is_made_by_php(r->s, decl))
        report(r, ERROR, source_at(r, at + 1), "only PHP's own functions can make a %s",
               class_title(r->w, decl));
}

static void check_clone(rule_context *r, const syntax *at) {
    value original = value_at(r, at + 1);
    const class_decl *decl = class_of_type(r->w, original.type);
    if (decl && is_enum(decl) && !r->for_trait_user)
        report(r, rests_on_docblock(original) ? ERROR : REFUSED, source_at(r, at),
               "%s is an enum, and so cannot be cloned", class_title(r->w, decl));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_NEW) {
        check_new(r, at);
    } else if (at->kind == N_CLONE) {
        check_clone(r, at);
    } else if (at->kind == N_METHOD) {
        check_parent_constructor(r);
    } else if (at->kind == N_PROPERTIES) {
        if (!r->parent && !is_readonly(r->member))
            check_ever_set(r);
    } else if (is_this(r, at + 1)) {
        const member_access *access = access_in_scope(r, at);
        if (access && access->count == 1 && is_real_use(access->uses) &&
            !is_readonly(access->uses->declared))
            check_set_before_read(r, at, access->uses->declared);
    }
}

const rule_hook HOOK_INSTANTIATION = {check, {N_NEW, N_CLONE, N_METHOD, N_PROPERTIES, N_PROPERTY}};
