/* Each parent is of the kind that its keyword asks for, and lets the class descend from it. */
#include "check/rules/structure/link/linking.h"

static const char *kind_title(const class_decl *decl) {
    return is_interface(decl) ? "an interface"
           : is_trait(decl)   ? "a trait"
           : is_enum(decl)    ? "an enum"
                              : "a class";
}

static const char *link_verb(const linking *l, const parent_link *link) {
    if (link->how == BY_TRAIT_USE)
        return "use";
    return link->how == BY_EXTENDING || is_interface(l->decl) ? "extend" : "implement";
}

static const char *link_fault(const linking *l, uint32_t index) {
    static const uint8_t WANTED[] = {[BY_TRAIT_USE] = PHLAT_NAMES_TRAIT,
                                     [BY_EXTENDING] = PHLAT_NAMES_CLASS,
                                     [BY_IMPLEMENTING] = PHLAT_NAMES_INTERFACE};
    const class_decl *parent = l->lineage->parents[index];
    inheritance how = l->decl->parents[index].how;
    if (parent->kinds != WANTED[how])
        return kind_title(parent);
    if (parent->flags & IS_FINAL)
        return "final";
    if (how == BY_EXTENDING && ((parent->flags ^ l->decl->flags) & IS_READONLY))
        return parent->flags & IS_READONLY ? "readonly" : "not readonly";
    for (uint32_t i = 0; how == BY_IMPLEMENTING && i < l->decl->parent_count; i++) {
        bool is_implied =
            !l->decl->parents[i].at && !slice_is(name_slice(l->r->s, parent->name), "Stringable");
        if (l->lineage->parents[i] == parent && (i < index || is_implied))
            return "among its interfaces already";
    }
    return NULL;
}

static bool has_ancestor(const linking *l, const class_decl *decl, const char *name) {
    return decl && descends_from_name(l->r->w, decl, name);
}

/* Some of PHP's interfaces are only for certain classes. */
static const char *interface_fault(const linking *l) {
    const class_decl *decl = l->decl, *parent = l->lineage->parent;
    bool iterates = has_ancestor(l, decl, "Iterator");
    bool aggregates = has_ancestor(l, decl, "IteratorAggregate");
    if (iterates && aggregates)
        return "cannot implement both Iterator and IteratorAggregate";
    if (!iterates && !aggregates && has_ancestor(l, decl, "Traversable") &&
        !has_ancestor(l, parent, "Traversable") &&
        !((decl->flags & IS_ABSTRACT) && php_version(l->r) >= 80000))
        return "can be Traversable only through Iterator or IteratorAggregate";
    if (has_ancestor(l, decl, "Throwable") && !has_ancestor(l, parent, "Throwable"))
        return "can be Throwable only by extending Exception or Error";
    if (has_ancestor(l, decl, "DateTimeInterface") && !has_ancestor(l, parent, "DateTimeInterface"))
        return "can be a DateTimeInterface only by extending DateTime or DateTimeImmutable";
    if (!is_enum(decl))
        return has_ancestor(l, decl, "UnitEnum") ? "is not an enum, and so cannot be a UnitEnum"
                                                 : NULL;
    if (!decl->backing && has_ancestor(l, decl, "BackedEnum"))
        return "has no backing type, and so cannot be a BackedEnum";
    return has_ancestor(l, decl, "Serializable") ? "is an enum, and so cannot be Serializable"
                                                 : NULL;
}

static bool names_php_interface(const linking *l) {
    for (uint32_t i = 1; i < l->lineage->ancestor_count; i++)
        if (is_interface(l->lineage->ancestors[i]) && is_builtin(l->lineage->ancestors[i]->file))
            return true;
    return false;
}

static void check_serialization(const linking *l) {
    rule_context *r = l->r;
    if (php_version(r) >= 80100 && !(l->decl->flags & IS_ABSTRACT) &&
        !l->lineage->unknown_members && has_ancestor(l, l->decl, "Serializable") &&
        !(find_method(r->w, l->decl, "__serialize") && find_method(r->w, l->decl, "__unserialize")))
        report(r, NOTE, l->name,
               "%s is Serializable without __serialize() and __unserialize(): PHP deprecates it",
               class_title(r->w, l->decl));
}

bool check_parents(const linking *l) {
    rule_context *r = l->r;
    if (l->lineage->cyclic) {
        report(r, REFUSED, l->name, "%s descends from itself", class_title(r->w, l->decl));
        return false;
    }
    bool is_sound = true;
    for (uint32_t i = 0; i < l->decl->parent_count; i++) {
        const parent_link *link = &l->decl->parents[i];
        /* A trait in an interface is for the rule `declaration`. */
        bool is_misplaced = link->how == BY_TRAIT_USE && is_interface(l->decl);
        const char *fault =
            link->at && l->lineage->parents[i] && !is_misplaced ? link_fault(l, i) : NULL;
        if (fault)
            report(r, REFUSED, source_at(r, link->at), "%s cannot %s %s, which is %s",
                   class_title(r->w, l->decl), link_verb(l, link),
                   class_title(r->w, l->lineage->parents[i]), fault);
        is_sound &= !fault;
    }
    if (!is_sound || is_interface(l->decl) || l->lineage->unknown_parents ||
        !names_php_interface(l))
        return is_sound;
    const char *fault = interface_fault(l);
    if (fault)
        report(r, REFUSED, l->name, "%s %s", class_title(r->w, l->decl), fault);
    else
        check_serialization(l);
    return !fault;
}
