/* A member may take the place of an inherited one, and keeps its modifiers. */
#include "check/rules/structure/link/linking.h"

#include "check/model/hooks.h"
#include "check/model/tags.h"

static unsigned strictness(uint32_t flags) {
    return flags & IS_PRIVATE ? 2 : flags & IS_PROTECTED ? 1 : 0;
}

static unsigned strictness_for_writing(const member *property) {
    uint32_t flags = property->flags;
    if (flags & IS_SET_VISIBILITY)
        return flags & IS_PRIVATE_SET ? 2 : flags & IS_PROTECTED_SET ? 1 : 0;
    return flags & IS_READONLY ? 1 : strictness(flags);
}

static const char *property_fault(const linking *l, const member *heir, const member *old) {
    if (old->flags & IS_PRIVATE_SET)
        return "is private(set), and so final";
    if (!(old->flags & IS_ABSTRACT) && ((heir->flags ^ old->flags) & IS_READONLY))
        return old->flags & IS_READONLY ? "is readonly" : "is not readonly";
    bool is_written = !has_only_hook(l->r->s, old, "get");
    return is_written && strictness_for_writing(heir) > strictness_for_writing(old)
               ? "can be written from more places"
               : NULL;
}

/* What it is about `old` that keeps `heir` from overriding it, or NULL. */
static const char *override_fault(const linking *l, const member *heir, const member *old) {
    bool is_method = heir->kind == M_METHOD;
    if (old->flags & IS_FINAL)
        return "is final";
    if ((heir->flags ^ old->flags) & IS_STATIC)
        return old->flags & IS_STATIC ? "is static" : "is not static";
    if (is_method && (heir->flags & ~old->flags & IS_ABSTRACT))
        return "is not abstract";
    /* Neither a plain constructor nor a trait's abstract method binds the visibility. */
    bool is_free = is_trait(old->owner) || (is_method && !(old->flags & IS_ABSTRACT) &&
                                            slice_is(name_slice(l->r->s, old->key), "__construct"));
    bool is_constant = heir->kind == M_CONSTANT || heir->kind == M_CASE;
    if (is_constant && is_interface(old->owner) && php_version(l->r) < 80100)
        return "belongs to an interface, and so is final before PHP 8.1";
    is_free |= is_constant && is_interface(old->owner) && php_version(l->r) < 80300;
    if (!is_free && strictness(heir->flags) > strictness(old->flags))
        return old->flags & IS_PROTECTED ? "is protected" : "is public";
    return heir->kind == M_PROPERTY ? property_fault(l, heir, old) : NULL;
}

static bool compare(const linking *l, const member *heir, const member *old) {
    rule_context *r = l->r;
    const char *fault = override_fault(l, heir, old);
    bool is_documented_final =
        !fault && (old->marks & MARK_FINAL) && !is_same_package(l, old->owner);
    /* PHP 8.0 and older look only at the interfaces that the class itself adds. */
    if (fault && heir->kind == M_CONSTANT && is_interface(old->owner) && php_version(r) < 80100 &&
        l->lineage->parent && descends_from(r->w, l->lineage->parent, old->owner))
        return true;
    if (fault || is_documented_final)
        report(r, fault ? REFUSED : WARNING, place_of_member(l, heir),
               "%s cannot override %s, which %s", member_title(r->w, heir), member_title(r->w, old),
               fault ? fault : "is documented as final");
    return !fault && !is_documented_final;
}

static void check_member(const linking *l, const member *heir) {
    const member *ancestors[MAX_OVERRIDDEN];
    /* A trait's abstract method yields to what the class inherits. */
    if ((heir->flags & IS_MAGIC) || ((heir->flags & IS_ABSTRACT) && heir->declaring != l->decl))
        return;
    uint32_t count = overridden_members(l->r->w, heir, ancestors);
    for (uint32_t i = 0; i < count && compare(l, heir, ancestors[i]);)
        i++;
}

/* What the class inherits must also do for an interface that it adds. */
static void check_added_interface(const linking *l, const class_decl *added) {
    rule_context *r = l->r;
    EACH_MEMBER (each, written_members(r->w, added)) {
        const member *found =
            each->flags & IS_MAGIC ? NULL : find_real_member(r->w, l->decl, each->kind, each->key);
        if (!found || found->owner == l->decl || descends_from(r->w, found->owner, added) ||
            descends_from(r->w, added, found->owner))
            continue;
        if (each->kind == M_CONSTANT && !(found->flags & IS_PRIVATE))
            report(r, REFUSED, l->name, "%s inherits both %s and %s", class_title(r->w, l->decl),
                   member_title(r->w, found), member_title(r->w, each));
        else if (each->kind != M_CONSTANT && !is_interface(found->owner))
            compare(l, found, each);
    }
}

void check_overrides(const linking *l) {
    const class_lineage *lineage = l->lineage;
    for (const member *each = l->decl->first_member; each; each = each->next)
        check_member(l, each);
    for (const member *each = lineage->first_imported; each; each = each->next)
        check_member(l, each);
    bool adds_any = l->decl->parent_count > (lineage->parent ? 1U : 0U);
    for (uint32_t i = 1; adds_any && i < lineage->ancestor_count && !lineage->unknown_members; i++)
        if (is_interface(lineage->ancestors[i]) &&
            !(lineage->parent && descends_from(l->r->w, lineage->parent, lineage->ancestors[i])))
            check_added_interface(l, lineage->ancestors[i]);
}
