#include "check/rules/structure/parent_constructor.h"

#include "check/rules/structure/initialisation.h"
#include "check/rules/structure/member_uses.h"

static bool mentions(const rule_context *r, const source_file *file, const syntax *code,
                     const char *before, ref name) {
    const char *words = pool_format(r->s, &r->s->scratch, "%s%s", before, name_text(r->s, name));
    return slice_find(source_of(&file->tree, code), words);
}

/* Whether its type, native or documented, rules out what it holds until it is set. */
static bool needs_value(worker *w, const member *property) {
    const declared_type *declared = &signature_of(w, property)->result;
    bool has_default = !(property->flags & IS_PROMOTED) && initial_value(property->at);
    return !has_default &&
           (declared->native ||
            (declared->type && !may_be(w, upper_bound(w, declared->type), CELL_NULL)));
}

/* A child that replaces every method that reads it can do without it. */
static bool is_still_read(const rule_context *r, const member *property) {
    EACH_MEMBER (each, written_members(r->w, property->owner))
        if (each->kind == M_METHOD && (each->flags & (IS_PUBLIC | IS_MAGIC)) == IS_PUBLIC &&
            find_real_member(r->w, r->here.owner, M_METHOD, each->key) == each &&
            mentions(r, each->file, each->at, "$this->", property->name))
            return true;
    return property->flags & IS_PUBLIC;
}

/* Whether a class from this one up to the property's may set it outside their constructors. */
static bool is_set_elsewhere(const rule_context *r, const member *property) {
    for (const class_decl *each = r->here.owner; each != property->owner;
         each = lineage_of(r->w, each)->parent)
        if (mentions(r, each->file, each->at, "->", property->name) ||
            mentions(r, each->file, each->at, "'", property->name) ||
            own_member(r->w, each, M_PROPERTY, property->key))
            return true;
    return false;
}

void check_parent_constructor(rule_context *r) {
    const class_decl *decl = r->here.owner;
    const syntax *body = child_at(r->member->at, FUNCTION_BODY);
    if (!body || r->for_trait_user || !is_in_method(r, "__construct") ||
        r->function->end != REACH_LIVE || (decl->flags & IS_ABSTRACT))
        return;
    const class_lineage *lineage = lineage_of(r->w, decl);
    const member *skipped =
        lineage->parent ? find_method(r->w, lineage->parent, "__construct") : NULL;
    if (!skipped || !skipped->file->checked || lineage->unknown_members ||
        find_method(r->w, decl, "__get") || slice_find(source_at(r, decl->at), "::__construct"))
        return;
    /* Any method that it calls may set them. */
    for (const syntax *at = body; at < next_sibling(body); at++)
        if (at->kind == N_STATIC_CALL || (at->kind == N_METHOD_CALL && is_this(r, at + 1)))
            return;
    for (const member *each = skipped->owner->first_member; each; each = each->next)
        if (each->kind == M_PROPERTY && !(each->flags & (IS_STATIC | IS_MAGIC | IS_HOOKED)) &&
            needs_value(r->w, each) && is_set_by_constructor(r->w, each, NULL) &&
            !is_set_elsewhere(r, each) && is_still_read(r, each)) {
            report(r, WARNING, source_at(r, child_at(r->member->at, FUNCTION_NAME)),
                   "this constructor does not call its parent's, which sets %s",
                   member_title(r->w, each));
            return;
        }
}
