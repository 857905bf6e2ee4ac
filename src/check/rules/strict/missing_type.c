/* Each parameter, result and property has a type that says what is inside it too. */
#include "check/model/class_header.h"
#include "check/rules/common/rule.h"

/* The defaults of PHP's own templates only stand for what is not known. */
static bool needs_arguments(const class_decl *decl) {
    return decl && decl->templates.count > 0 &&
           (!decl->templates.at->has_default || is_builtin(decl->file));
}

/* The first part of a type that leaves out what is in it, or 0. `array<mixed>` and `array` are one
 * type, so an array counts only if no docblock describes it with brackets. */
static ref vague_part(const rule_context *r, ref type, bool arrays) {
    if (arrays && (type == PHLAT_ARRAY || type == PHLAT_LIST || type == PHLAT_ITERABLE))
        return type;
    if (kind_of(type) == PHLAT_KIND_OBJECT && node_of(r->s, type)->count == 0) {
        const class_decl *decl = class_of_type(r->w, type);
        return needs_arguments(decl) && decl != r->here.owner && !is_late_bound(r->s, type) ? type
                                                                                            : 0;
    }
    ref found = 0;
    for (uint32_t i = 0;
         i < node_of(r->s, type)->count && !found && kind_of(type) != PHLAT_KIND_TEMPLATE; i++)
        found = child_of(r->s, type, i) ? vague_part(r, child_of(r->s, type, i), arrays) : 0;
    return found;
}

static bool spells_mixed_items(slice docblock, tag_kind kind, ref name, const phlat_session *s) {
    for (doc_tag tag; next_tag(&docblock, &tag);)
        if ((tag.kind == kind || (kind == TAG_VAR && tag.kind == TAG_PARAM)) &&
            (!name || slice_find(tag.body, name_text(s, name))) &&
            (slice_find(tag.body, "<") || slice_find(tag.body, "[]") || slice_find(tag.body, "{")))
            return true;
    return false;
}

static void check_type(rule_context *r, const declared_type *declared, bool spelled, slice place,
                       const char *subject) {
    ref written = declared->documented ? declared->documented : declared->native;
    ref vague = written && !declared->inherited ? vague_part(r, written, !spelled) : 0;
    if (!written)
        report(r, WARNING, place, "%s has no type", subject);
    else if (vague && kind_of(vague) == PHLAT_KIND_OBJECT)
        report(r, WARNING, place, "%s does not give the template arguments of %s", subject,
               short_type_text(r->w, vague, 0));
    else if (vague)
        report(r, WARNING, place, "%s does not say what is in its %s", subject,
               vague == PHLAT_ITERABLE ? "iterable" : "array");
}

static void check_function(rule_context *r, const syntax *at) {
    const signature *types = signature_of(r->w, r->member);
    const char *title = member_title(r->w, r->member);
    slice docblock = docblock_of(&r->here.file->tree, at), name = name_slice(r->s, r->member->name);
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++)
        check_type(
            r, &p->declared,
            spells_mixed_items(docblock, TAG_PARAM, p->name, r->s) ||
                spells_mixed_items(docblock_of(&r->here.file->tree, p->at), TAG_VAR, 0, r->s),
            source_at(r, p->at),
            pool_format(r->s, &r->s->scratch, "the parameter $%s of %s", name_text(r->s, p->name),
                        title));
    if (!slice_is(name, "__construct") && !slice_is(name, "__destruct") &&
        !slice_is(name, "__clone"))
        check_type(r, &types->result, spells_mixed_items(docblock, TAG_RETURN, 0, r->s),
                   source_at(r, child_at(at, FUNCTION_NAME)),
                   pool_format(r->s, &r->s->scratch, "the result of %s", title));
}

/* The rule template-arguments asks this of the parents that are in checked files. */
static void check_parents(rule_context *r) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *parent = lineage_of(r->w, decl)->parents[i];
        if (decl->parents[i].at && needs_arguments(parent) && !parent->file->checked &&
            !header_of(r->w, decl)->parents[i].tag.at)
            report(r, WARNING, source_at(r, decl->parents[i].at),
                   "%s does not give the template arguments of %s", class_title(r->w, decl),
                   class_title(r->w, parent));
    }
}

static void check(rule_context *r, const syntax *at) {
    if (r->parent || r->for_trait_user)
        return;
    if (is_class_like(at))
        check_parents(r);
    else if (is_function_like(at))
        check_function(r, at);
    else
        check_type(r, &signature_of(r->w, r->member)->result,
                   spells_mixed_items(docblock_of(&r->here.file->tree, at), TAG_VAR, 0, r->s),
                   source_at(r, r->member->at), member_title(r->w, r->member));
}

const rule_hook HOOK_MISSING_TYPE = {
    check, {N_CLASS, N_INTERFACE, N_ENUM, N_TRAIT, N_FUNCTION, N_METHOD, N_PROPERTIES}};
