/* A generic class gets as many template arguments as it has templates, and no other class gets any.
 */
#include "check/model/class_header.h"
#include "check/rules/common/fit.h"
#include "check/rules/docblocks/documented.h"
#include "core/generics/specialise.h"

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
        const parent_type *stated = &header_of(r->w, decl)->parents[i];
        if (!parent || !link->at || !parent->file->checked || required_count(parent) == 0 ||
            (stated->tag.at ? slice_find(stated->tag, "<")
                            : slice_find(in->text, tag_for_parent(decl, link) + 1)))
            continue;
        report(r, WARNING, source_at(r, link->at),
               "%s is generic, so it needs a tag such as %s %s<%s>", class_title(r->w, parent),
               tag_for_parent(decl, link), class_title(r->w, parent), template_names(r, parent));
    }
}

/* The argument that a class gives to a template of an ancestor by way of one parent, or 0. */
static ref argument_through(rule_context *r, uint32_t way, const class_decl *ancestor,
                            uint32_t index) {
    const class_decl *parent = lineage_of(r->w, r->here.owner)->parents[way];
    ref written = header_of(r->w, r->here.owner)->parents[way].type;
    const class_info *info = world_class(r->s, ancestor->folded);
    if (!parent || is_trait(parent) || !info || !descends_from(r->w, parent, ancestor) ||
        !written || type_has(r->s, written, HAS_TEMPLATE | HAS_ORIGIN) ||
        !(written = expand_documented(r->w, written)))
        return 0;
    binding_span all = specialise_class(r->s, written, info);
    return index < all.count && !all.at[index].flow && all.at[index].type != PHLAT_NEVER
               ? all.at[index].type
               : 0;
}

static bool check_ways_to(rule_context *r, const docblock *in, const class_decl *ancestor,
                          uint32_t index) {
    ref first = 0;
    for (uint32_t way = 0; way < r->here.owner->parent_count; way++) {
        ref given = argument_through(r, way, ancestor, index);
        if (first && given && fit_of(r->w, first, given, 0).verdict == NONE_FIT &&
            fit_of(r->w, given, first, 0).verdict == NONE_FIT)
            return report(r, WARNING, in->place, "%s of %s is %s by one parent, and %s by another",
                          name_text(r->s, template_source(ancestor)->templates.at[index].name),
                          class_title(r->w, ancestor), short_type_text(r->w, first, given),
                          short_type_text(r->w, given, first));
        first = first ? first : given;
    }
    return false;
}

/* All ways up to one ancestor agree about its arguments. */
static void check_common_ancestors(rule_context *r, const docblock *in) {
    const class_lineage *lineage = lineage_of(r->w, r->here.owner);
    for (uint32_t i = 1; r->here.owner->parent_count > 1 && i < lineage->ancestor_count; i++)
        for (uint32_t k = 0; k < template_source(lineage->ancestors[i])->templates.count; k++)
            if (check_ways_to(r, in, lineage->ancestors[i], k))
                return;
}

static void check(rule_context *r, const syntax *at) {
    docblock in = docblock_at(r, at);
    each_tagged_type(r, &in, '<', check_counts);
    if (!in.at || in.role != OF_CLASS)
        return;
    check_parents(r, &in);
    check_common_ancestors(r, &in);
    const syntax *members = child_at(at, CLASS_MEMBERS);
    EACH_CHILD (each, members)
        if (each->kind == N_TRAIT_USE)
            each_tagged_type(r,
                             &(docblock){OF_CLASS, each, docblock_of(&r->here.file->tree, each),
                                         source_at(r, each)},
                             '<', check_counts);
}

const rule_hook HOOK_TEMPLATE_ARGUMENTS = {check, {KINDS_WITH_DOCBLOCK}};
