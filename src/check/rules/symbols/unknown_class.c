/* Each class that the code or a docblock names exists. An import only spells a name, and so
 * may `Name::class`. */
#include "check/rules/common/docblock_names.h"
#include "check/rules/symbols/unknown_names.h"

static void check_name(rule_context *r, const syntax *at, const syntax *name, bool is_passive) {
    slice written = source_at(r, name);
    ref meant = is_relative_class(written) ? 0 : class_name_at(&r->here, written);
    const class_decl *found =
        is_passive && at->kind != N_ATTRIBUTE ? find_class(r->w, meant) : NULL;
    if (found && is_trait(found))
        report(r, ERROR, written, "%s is a trait, so no object is an instance of it",
               class_title(r->w, found));
    /* These attributes are for an editor, and nothing ever loads them. */
    if (meant && !class_exists(r->w, meant) &&
        !slice_starts(name_slice(r->s, meant), "JetBrains\\PhpStorm\\"))
        report_unknown_name(r, at, (unknown_name){BUILTIN_CLASS, meant, written, is_passive});
}

static void check_parents(rule_context *r, const syntax *at) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (decl->parents[i].at)
            check_name(r, at, decl->parents[i].at, false);
}

static void check_complaint(rule_context *r, const syntax *at, const complaint *found) {
    if (found->kind == COMPLAINT_UNKNOWN_CLASS)
        report_unknown_name(r, at,
                            (unknown_name){BUILTIN_CLASS, found->name, found->source, true,
                                           documented_place(r, at)});
}

/* `Name::class` often stands for a class that may not be installed, or is yet to be made. A bare
 * name that is not imported, though, lacks its import or is misspelt. */
static bool only_spells_name(const rule_context *r, const syntax *at) {
    if (at->kind != N_CLASS_CONSTANT || facts_of(r, at)->access)
        return false;
    slice written = source_at(r, at + 1);
    const call *made =
        r->parent->at->kind == N_ARGUMENT ? facts_of(r, r->parent->outer->outer->at)->call : NULL;
    return slice_find(written, "\\") || imported_name(&r->here, IMPORT_CLASS, written) ||
           r->here.names->space.length == 0 ||
           (made && slice_is(builtin_called(r->s, made), "class_alias"));
}

static void check(rule_context *r, const syntax *at) {
    const syntax *name = at->kind == N_INSTANCEOF ? child_at(at, 1) : at + 1;
    if (r->for_trait_user)
        return;
    if (at->kind == N_TYPE) {
        if (at->op == OP_NONE && kind_of(native_type(&r->here, at)) == PHLAT_KIND_OBJECT)
            check_name(r, at, at, true);
    } else if (at->kind == N_CATCH) {
        EACH_CHILD (caught, at + 1)
            check_name(r, at, caught, true);
    } else if (at->kind >= N_INT || at->kind == N_ATTRIBUTE) {
        if (name->kind == N_NAME && !only_spells_name(r, at))
            check_name(r, at, name, at->kind == N_INSTANCEOF || at->kind == N_ATTRIBUTE);
    } else {
        if (is_class_like(at) && !r->parent)
            check_parents(r, at);
        each_complaint(r, at, check_complaint);
    }
}

const rule_hook HOOK_UNKNOWN_CLASS = {check,
                                      {N_TYPE, N_CATCH, N_ATTRIBUTE, N_NEW, N_INSTANCEOF,
                                       N_STATIC_CALL, N_STATIC_PROPERTY, N_CLASS_CONSTANT,
                                       DOCUMENTED_KINDS, N_IF, N_WHILE, N_ECHO}};
