/* A generic class gets as many template arguments as it has templates, and no other class gets any.
 */
#include "check/model/class_header.h"
#include "check/rules/docblocks/documented.h"

static uint32_t required_count(const class_decl *decl) {
    uint32_t count = 0;
    while (count < decl->templates.count && !decl->templates.at[count].has_default)
        count++;
    return count;
}

static const char *template_names(rule_context *r, const class_decl *decl) {
    const char *all = "";
    for (uint32_t i = 0; i < decl->templates.count; i++)
        all = pool_format(r->s, &r->s->scratch, "%s%s%s", all, i ? ", " : "",
                          name_text(r->s, decl->templates.at[i].name));
    return all;
}

/* Other analysers' stubs make generic many a class of PHP's and of libraries. */
static bool is_surely_plain(worker *w, const class_decl *decl) {
    return is_builtin(decl->file) ? descends_from_name(w, decl, "Throwable") ||
                                        slice_is(name_slice(w->s, decl->name), "stdClass")
                                  : decl->file->checked;
}

static void check_counts(rule_context *r, const tagged_type *found) {
    for (const complaint *each = found->complaints; each; each = each->next) {
        const class_decl *decl =
            each->kind == COMPLAINT_ARGUMENT_COUNT ? find_class(r->w, each->name) : NULL;
        if (decl && decl->templates.count > 0)
            report(r, WARNING, found->in->place,
                   "%.*s gives %s %u template argument%s, but it is declared as %s<%s>",
                   SLICE_FORMAT(found->tag.name), class_title(r->w, decl), each->count,
                   each->count == 1 ? "" : "s", class_title(r->w, decl), template_names(r, decl));
        else if (decl && is_surely_plain(r->w, decl) &&
                 (found->in->role == OF_CLASS || !descends_from_name(r->w, decl, "Traversable")))
            report(r, WARNING, found->in->place,
                   "%.*s gives %s template arguments, but it is not generic",
                   SLICE_FORMAT(found->tag.name), class_title(r->w, decl));
    }
}

/* A project that writes no docblock types may still extend a library's generic classes, so those
 * are left to the rule missing-type. */
static void check_parents(rule_context *r, const docblock *in) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *parent = lineage_of(r->w, decl)->parents[i];
        const parent_link *link = &decl->parents[i];
        if (!parent || !link->at || !parent->file->checked || required_count(parent) == 0 ||
            header_of(r->w, decl)->parents[i].tag.at ||
            slice_find(in->text, tag_for_parent(decl, link) + 1))
            continue;
        report(r, WARNING, source_at(r, link->at),
               "%s is generic, so it needs a tag such as %s %s<%s>", class_title(r->w, parent),
               tag_for_parent(decl, link), class_title(r->w, parent), template_names(r, parent));
    }
}

static void check(rule_context *r, const syntax *at) {
    docblock in = docblock_at(r, at);
    each_tagged_type(r, &in, '<', check_counts);
    if (!in.at || in.role != OF_CLASS)
        return;
    check_parents(r, &in);
    const syntax *members = child_at(at, CLASS_MEMBERS);
    EACH_CHILD (each, members)
        if (each->kind == N_TRAIT_USE)
            each_tagged_type(r,
                             &(docblock){OF_CLASS, each, docblock_of(&r->here.file->tree, each),
                                         source_at(r, each)},
                             '<', check_counts);
}

const rule_hook HOOK_TEMPLATE_ARGUMENTS = {check, {KINDS_WITH_DOCBLOCK}};
