/* What the traits of a class bring fits together, and `as` and `insteadof` name what is there. */
#include "check/rules/structure/link/linking.h"

#include "check/model/constants.h"
#include "check/model/signature.h"

static const class_decl *trait_at(const linking *l, uint32_t index) {
    return l->decl->parents[index].how == BY_TRAIT_USE ? l->lineage->parents[index] : NULL;
}

static const class_decl *class_named(const linking *l, const syntax *name) {
    return find_class(l->r->w, class_name_at(&l->r->here, source_at(l->r, name)));
}

/* ---- `as` and `insteadof` ---- */

static void check_rule(const linking *l, const syntax *rule) {
    rule_context *r = l->r;
    const syntax *named = child_at(rule, 0);
    const class_decl *only = named ? class_named(l, named) : NULL;
    slice name = source_at(r, child_at(rule, 1));
    const class_decl *first = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < l->decl->parent_count; i++) {
        const class_decl *used = trait_at(l, i);
        if (used && used != first && (!named || used == only) &&
            own_member(r->w, used, M_METHOD, fold_slice(r->s, name))) {
            first = first ? first : used;
            count++;
        }
    }
    if (count == 0)
        report(r, REFUSED, name, "%s uses no trait%s%s with a method %.*s()",
               class_title(r->w, l->decl), only ? " " : "", only ? class_title(r->w, only) : "",
               SLICE_FORMAT(name));
    else if (count > 1 && php_version(r) >= 80000)
        report(r, REFUSED, name, "several traits have %.*s(), so one must be named, as in %s::%.*s",
               SLICE_FORMAT(name), class_title(r->w, first), SLICE_FORMAT(name));
}

static bool rule_excludes(const linking *l, const syntax *rule, const class_decl *trait, ref key) {
    if (rule->kind != N_TRAIT_CHOICE || fold_slice(l->r->s, source_at(l->r, rule + 2)) != key)
        return false;
    for (const syntax *name = rule + 3; name < next_sibling(rule); name++)
        if (class_named(l, name) == trait)
            return true;
    return false;
}

static bool is_excluded(const linking *l, const class_decl *trait, ref key) {
    for (uint32_t i = 0; i < l->decl->parent_count; i++) {
        const syntax *statement = l->decl->parents[i].holder;
        EACH_CHILD (rule, statement)
            if (rule_excludes(l, rule, trait, key))
                return true;
    }
    return false;
}

/* ---- Members of one name ---- */

/* The type of the default; `mixed` if it is not known, and 0 if there is none. */
static ref initial_type(worker *w, const member *declared) {
    const syntax *initial = declared->flags & IS_PROMOTED ? NULL : initial_value(declared->at);
    lexical there = lexical_of(w, declared);
    if (initial)
        return constant_expression_type(&there, initial);
    return signature_of(w, declared)->result.native ? 0 : PHLAT_NULL;
}

static bool are_declared_alike(worker *w, const member *a, const member *b) {
    ref first = signature_of(w, a)->result.native, second = signature_of(w, b)->result.native;
    bool names_classes = first && second && type_has(w->s, first, HAS_CLASS);
    if (((a->flags ^ b->flags) & (IS_VISIBILITY | IS_STATIC | IS_READONLY | IS_FINAL)) ||
        (first != second && !names_classes))
        return false;
    ref one = initial_type(w, a), other = initial_type(w, b);
    if (!one || !other)
        return one == other || (a->flags & IS_PROMOTED) || (b->flags & IS_PROMOTED);
    return one == other || first == PHLAT_FLOAT || !is_single_value(w->s, one) ||
           !is_single_value(w->s, other);
}

static void check_method(const linking *l, uint32_t index, const member *brought) {
    rule_context *r = l->r;
    const class_decl *trait = trait_at(l, index);
    const member *taken = own_member(r->w, l->decl, M_METHOD, brought->key);
    if ((brought->flags & IS_ABSTRACT) || !taken || taken->at == brought->at ||
        taken->declaring == l->decl || is_excluded(l, trait, brought->key))
        return;
    report(r, REFUSED, source_at(r, l->decl->parents[index].at),
           "both %s and %s bring %s(), so \"insteadof\" must choose one",
           class_title(r->w, taken->declaring), class_title(r->w, trait),
           name_text(r->s, brought->name));
}

static void check_brought(const linking *l, uint32_t index, const member *brought) {
    rule_context *r = l->r;
    slice place = source_at(r, l->decl->parents[index].at);
    /* Of a name that the trait has twice, only one comes. */
    if (own_member(r->w, brought->owner, brought->kind, brought->key) != brought)
        return;
    if (brought->kind == M_METHOD) {
        check_method(l, index, brought);
        return;
    }
    const member *taken = own_member(r->w, l->decl, brought->kind, brought->key);
    bool is_property = brought->kind == M_PROPERTY;
    if (is_property && (is_enum(l->decl) || (l->decl->flags & ~brought->flags & IS_READONLY)))
        report(r, REFUSED, place, "%s is %s, and so cannot take %s", class_title(r->w, l->decl),
               is_enum(l->decl) ? "an enum" : "readonly", member_title(r->w, brought));
    else if (taken && taken->at != brought->at && taken->kind == brought->kind &&
             !((taken->flags | brought->flags) & IS_ABSTRACT) &&
             !are_declared_alike(r->w, taken, brought))
        report(r, REFUSED, taken->declaring == l->decl ? place_of_member(l, taken) : place,
               "%s is declared differently from %s", member_title(r->w, taken),
               member_title(r->w, brought));
}

void check_traits(const linking *l) {
    if (l->lineage->unknown_parents || is_interface(l->decl))
        return;
    for (uint32_t i = 0; i < l->lineage->ancestor_count; i++)
        if (l->lineage->ancestors[i]->flags & IS_BROKEN)
            return;
    for (uint32_t i = 0; i < l->decl->parent_count; i++) {
        const class_decl *used = trait_at(l, i);
        const parent_link *link = &l->decl->parents[i];
        if (!used)
            continue;
        EACH_CHILD_BUT_FIRST (rule, link->holder)
            if (link->at == link->holder + 2)
                check_rule(l, rule);
        EACH_MEMBER (each, written_members(l->r->w, used))
            check_brought(l, i, each);
        EACH_MEMBER (each, imported_members(l->r->w, used))
            check_brought(l, i, each);
    }
}
