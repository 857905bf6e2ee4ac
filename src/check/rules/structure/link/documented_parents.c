/* What the docblock of a parent asks of its heirs: `@final`, `@sealed` and `@require-extends`. */
#include "check/rules/structure/link/linking.h"

#include "check/model/class_header.h"

/* Whether the class descends from one of the classes in a union. */
static bool is_among(const linking *l, ref classes) {
    worker *w = l->r->w;
    ref_span members = members_of(w->s, classes);
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *wanted = class_of_type(w, members.at[i]);
        if (!wanted || descends_from(w, l->decl, wanted))
            return true;
    }
    return false;
}

static void check_requirements(const linking *l, const class_decl *ancestor) {
    rule_context *r = l->r;
    slice docblock = ancestor->docblock;
    if (!slice_find(docblock, "require-"))
        return;
    lexical there = lexical_at(r->w, ancestor->file, ancestor->at, ancestor);
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        bool extends = tag.kind == TAG_REQUIRE_EXTENDS;
        ref wanted =
            extends || tag.kind == TAG_REQUIRE_IMPLEMENTS ? take_type(&there, &tag.body, NULL) : 0;
        if (wanted && !is_among(l, wanted)) {
            report(r, ERROR, l->name, "%s must %s %s, as the docblock of %s requires",
                   class_title(r->w, l->decl), extends ? "extend" : "implement",
                   short_type_text(r->w, wanted, 0), class_title(r->w, ancestor));
            return;
        }
    }
}

bool is_same_package(const linking *l, const class_decl *parent) {
    slice own = name_slice(l->r->s, l->decl->name), other = name_slice(l->r->s, parent->name);
    slice vendor = slice_cut(&own, '\\');
    return own.length > 0 && parent->file != l->decl->file &&
           slice_equal(vendor, slice_cut(&other, '\\'));
}

void check_documented_parents(const linking *l) {
    rule_context *r = l->r;
    for (uint32_t i = 0; i < l->decl->parent_count; i++) {
        const class_decl *parent = l->lineage->parents[i];
        const syntax *at = l->decl->parents[i].at;
        if (!parent || !at)
            continue;
        ref heirs = header_of(r->w, parent)->inheritors;
        if (parent == l->lineage->parent && (parent->marks & MARK_FINAL) &&
            !is_same_package(l, parent))
            report(r, WARNING, source_at(r, at), "%s extends %s, which is documented as final",
                   class_title(r->w, l->decl), class_title(r->w, parent));
        else if (heirs && !(is_builtin(parent->file) && is_interface(l->decl)) &&
                 !l->lineage->unknown_parents && !is_among(l, heirs))
            report(r, ERROR, source_at(r, at), "%s is sealed: only %s may descend from it",
                   class_title(r->w, parent), short_type_text(r->w, heirs, 0));
    }
    if (is_interface(l->decl) || is_trait(l->decl) || l->lineage->unknown_parents)
        return;
    for (uint32_t i = 1; i < l->lineage->ancestor_count; i++) {
        const class_decl *each = l->lineage->ancestors[i], *parent = l->lineage->parent;
        if ((is_interface(each) || is_trait(each)) &&
            !(parent && descends_from(r->w, parent, each)))
            check_requirements(l, each);
    }
}
