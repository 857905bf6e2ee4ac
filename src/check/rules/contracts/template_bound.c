/* A template argument in a docblock fits the template's bound. */
#include "check/model/class_header.h"
#include "check/rules/common/sites.h"
#include "check/rules/contracts/declared_types.h"

/* That a key is an int or a string goes without saying, and so does being an object. */
static bool lacks_bound(worker *w, ref given, ref bound) {
    return kind_of(given) == PHLAT_KIND_TEMPLATE && upper_bound(w, given) == PHLAT_MIXED && bound &&
           !is_unknown(w, bound) && bound != PHLAT_OBJECT && !is_any_key(w, bound);
}

static void check_arguments(rule_context *r, ref generic, slice place) {
    worker *w = r->w;
    const class_decl *decl = class_of_type(w, generic);
    const element *is = element_of(r->s, generic);
    template_list templates = decl ? header_of(w, decl)->templates : (template_list){0};
    use_context inside = use_inside(&r->here);
    for (uint32_t i = 0; i < is->head.count && i < templates.count; i++) {
        if (is->parts[i].flow || (is->parts[i].flags & PHLAT_PART_CONTRAVARIANT))
            continue;
        value given = UNKNOWN, bound = UNKNOWN;
        given.type = written_in_use(w, is->parts[i].type, &inside, &given.flags);
        bound.type = written_in_use(w, templates.at[i].bound, &(use_context){0}, &bound.flags);
        judgement found = judge_site(r, (demand){place, bound, SITE_STRICT}, given);
        if (found.verdict.severity != PHP_FINE)
            report_misfit(r, &found, "the argument for %s of %s",
                          name_text(r->s, templates.at[i].name), class_title(w, decl));
        else if (lacks_bound(w, given.type, bound.type))
            report(r, WARNING, place,
                   "the argument for %s of %s must be %s, but the template %s has no bound",
                   name_text(r->s, templates.at[i].name), class_title(w, decl),
                   short_type_text(w, bound.type, 0),
                   name_text(r->s, element_of(r->s, given.type)->is.name));
    }
}

static void check_bounds(rule_context *r, ref written, slice place) {
    if (!written || node_of(r->s, written)->depth <= 1 || !type_has(r->s, written, HAS_CLASS))
        return;
    ref_span members = members_of(r->s, written);
    for (uint32_t i = 0; i < members.count; i++) {
        const element *is = element_of(r->s, members.at[i]);
        if (kind_of(members.at[i]) == PHLAT_KIND_OBJECT && is->head.count > 0)
            check_arguments(r, members.at[i], place);
        for (uint32_t k = 0; k < is->head.count && kind_of(members.at[i]) != PHLAT_KIND_TEMPLATE &&
                             kind_of(members.at[i]) != PHLAT_KIND_CONDITIONAL;
             k++)
            check_bounds(r, is->parts[k].type, place);
    }
}

static void check_type(rule_context *r, const documented_type *each) {
    check_bounds(r, each->declared->documented, each->place);
}

/* A template's default is an argument too. */
static void check_templates(rule_context *r, template_list templates, slice place) {
    use_context inside = use_inside(&r->here);
    for (const template_decl *each = templates.at; each < templates.at + templates.count; each++) {
        check_bounds(r, each->bound, place);
        if (!each->fallback)
            continue;
        demand wanted = {
            place, {written_in_use(r->w, each->bound, &inside, NULL), PHLAT_MIXED}, SITE_STRICT};
        judgement found = judge_site(
            r, wanted, (value){written_in_use(r->w, each->fallback, &inside, NULL), PHLAT_MIXED});
        if (found.verdict.severity != PHP_FINE)
            report_misfit(r, &found, "the default of %s", name_text(r->s, each->name));
    }
}

static void check_magic_member(rule_context *r, const signature *types, slice place) {
    check_bounds(r, types->result.documented, place);
    for (uint32_t i = 0; i < types->parameter_count; i++)
        check_bounds(r, types->parameters[i].declared.documented, place);
}

/* The types of a function's lesser tags. */
static void check_effects(rule_context *r, const signature *types, slice place) {
    check_bounds(r, types->self_out, place);
    for (const assertion *claim = types->assertions; claim; claim = claim->next)
        check_bounds(r, claim->type, place);
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        check_bounds(r, types->parameters[i].out, place);
        check_bounds(r, types->parameters[i].closure_this, place);
    }
}

static void check_header(rule_context *r, const class_decl *decl) {
    const class_header *header = header_of(r->w, decl);
    const syntax *name = child_at(decl->at, CLASS_NAME);
    slice place = name ? source_at(r, name) : (slice){source_at(r, decl->at).at, 1};
    check_templates(r, header->templates, place);
    for (uint32_t i = 0; i < decl->alias_count; i++)
        check_bounds(r, header->aliases[i], place);
    for (uint32_t i = 0; i < header->mixin_count; i++)
        check_bounds(r, header->mixins[i], place);
    for (const member *each = decl->first_member; each; each = each->next)
        if (each->flags & IS_MAGIC)
            check_magic_member(r, signature_of(r->w, each), place);
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (header->parents[i].tag.at && decl->parents[i].at)
            check_bounds(r, header->parents[i].type, source_at(r, decl->parents[i].at));
}

static void check(rule_context *r, const syntax *at) {
    if (is_class_like(at)) {
        if (!r->parent)
            check_header(r, r->here.owner);
        return;
    }
    if (at->kind >= N_STATEMENT) {
        const applied_hint *hint = r->for_trait_user ? NULL : facts_of(r, at)->hints;
        slice line = source_at(r, at);
        if (hint)
            check_bounds(r, hint->said, slice_cut(&line, '\n'));
        return;
    }
    each_documented_type(r, at, check_type);
    const signature *types = r->for_trait_user ? NULL : signature_declared_at(r, at);
    if (!types || !is_function_like(at))
        return;
    slice docblock = docblock_of(&r->here.file->tree, at);
    if (docblock.length > 0 && slice_find(docblock, "<"))
        check_effects(r, types, result_place(r, at));
    if (types->templates.count > 0 && docblock.length > 0 && slice_find(docblock, "template") &&
        element_of(r->s, types->templates.at->type)->is.member == types->function)
        check_templates(r, types->templates, result_place(r, at));
}

const rule_hook HOOK_TEMPLATE_BOUND = {
    check,
    {DECLARING_KINDS, N_CLASS, N_INTERFACE, N_TRAIT, N_ENUM, N_STATEMENT, N_FOREACH, N_RETURN}};
