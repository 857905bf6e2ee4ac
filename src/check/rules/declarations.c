/* A declaration against itself: docblocks against native types, template arguments against bounds.
 */
#include "check/rules/sites.h"

use_context use_inside(const lexical *here) {
    return (use_context){here->file, here->owner ? here->owner->type : 0, .inside = here};
}

const char *member_title(worker *w, const member *declared) {
    const char *name = name_text(w->s, declared->name);
    if (!declared->owner)
        return name;
    return pool_format(w->s, &w->keep, "%s::%s%s", name_text(w->s, declared->owner->name),
                       declared->kind == M_PROPERTY ? "$" : "", name);
}

static void check_arguments(worker *w, const lexical *here, const element *generic, slice source) {
    const class_decl *decl = find_class(w, here->file, generic->is.name);
    use_context inside = use_inside(here), there = {here->file};
    for (uint32_t i = 0; decl && i < generic->head.count && i < decl->templates.count; i++) {
        const template_decl *declared = &decl->templates.at[i];
        value given = written_in_use(w, generic->parts[i].type, &inside);
        demand wanted = {PHP_RULE_TEMPLATE_BOUND, source,
                         written_in_use(w, declared->bound, &there), .flags = SITE_STRICT};
        require(w, wanted, value_of(w, given.type, given.flags), "the argument for %s of %s",
                name_text(w->s, declared->name), name_text(w->s, decl->name));
    }
}

/* The template arguments in a docblock's type against their bounds. */
static void check_bounds(worker *w, const lexical *here, ref written, slice source) {
    if (!written || node_of(w->s, written)->depth <= 1 || !type_has(w->s, written, HAS_CLASS))
        return;
    ref_span members = members_of(w->s, written);
    for (uint32_t i = 0; i < members.count; i++) {
        const element *is = element_of(w->s, members.at[i]);
        if (kind_of(members.at[i]) == PHLAT_KIND_OBJECT && is->head.count > 0)
            check_arguments(w, here, is, source);
        for (uint32_t k = 0; k < is->head.count; k++)
            check_bounds(w, here, is->parts[k].type, source);
    }
}

void check_documented(worker *w, const lexical *here, const declared_type *declared, slice source,
                      const char *title) {
    if (!declared->documented || declared->inherited)
        return;
    check_bounds(w, here, declared->documented, source);
    if (!declared->native || declared->documented == PHLAT_MIXED)
        return;
    use_context inside = use_inside(here);
    value given = written_in_use(w, declared->documented, &inside);
    demand wanted = {PHP_RULE_DOCBLOCK, source, written_in_use(w, declared->native, &inside),
                     .flags = SITE_STRICT};
    require(w, wanted, value_of(w, given.type, given.flags), "the docblock type of %s", title);
}

void check_signature(worker *w, const lexical *here, const signature *types, const syntax *at) {
    const syntax_tree *tree = &here->file->tree;
    report_complaints(w, types->complaints);
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        const parameter *declared = &types->parameters[i];
        if (declared->declared.documented)
            check_documented(w, here, &declared->declared, source_of(tree, declared->at),
                             pool_format(w->s, &w->keep, "$%s of %s",
                                         name_text(w->s, declared->name), types->title));
    }
    const syntax *type = child_at(at, FUNCTION_RETURN_TYPE);
    if (types->result.documented)
        check_documented(w, here, &types->result, source_of(tree, type ? type : title_of(at)),
                         pool_format(w->s, &w->keep, "the result of %s", types->title));
}

void check_class_header(worker *w, const class_decl *decl) {
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    report_complaints(w, decl->complaints);
    for (const parent_link *link = decl->parents; link < decl->parents + decl->parent_count; link++)
        if (link->documented_at)
            check_bounds(w, &here, link->type, (slice){link->documented_at, 1});
}
