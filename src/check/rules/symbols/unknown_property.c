/* Each property that is read or written is declared by every class that its receiver may be. */
#include "check/rules/symbols/unknown_members.h"

static bool is_assigned_in(const class_decl *decl, slice name) {
    const syntax_tree *tree = &decl->file->tree;
    for (const syntax *at = decl->at; at < next_sibling(decl->at); at++)
        if (at->kind == N_ASSIGN && at[1].kind == N_PROPERTY && at[2].kind == N_VARIABLE &&
            slice_is(source_of(tree, at + 2), "$this") &&
            slice_equal(source_of(tree, at + 3), name))
            return true;
    return false;
}

/* A class that assigns a property without declaring it is told so. Its objects do have it. */
static bool is_made_by_class(const rule_context *r, const syntax *at) {
    const member_access *access = facts_of(r, at)->access;
    const class_decl *decl = at->kind == N_PROPERTY && access && access->lacking != PHLAT_NEVER
                                 ? class_of_type(r->w, access->lacking)
                                 : NULL;
    const class_lineage *lineage = decl ? lineage_of(r->w, decl) : NULL;
    for (uint32_t i = 0; lineage && i < lineage->ancestor_count; i++)
        if (lineage->ancestors[i] != r->here.owner &&
            is_assigned_in(lineage->ancestors[i], name_slice(r->s, access->name)))
            return !(facts_of(r, at)->flags & F_WRITTEN);
    return false;
}

static void check(rule_context *r, const syntax *at) {
    uint32_t flags = facts_of(r, at)->flags;
    bool is_only_tested = (flags & (F_QUIET | F_WRITTEN | F_REFERENCED)) == F_QUIET;
    if (!is_only_tested && !(flags & (F_TESTED | F_UNSET)) && !is_made_by_class(r, at))
        check_member_exists(r, at, at->kind == N_STATIC_PROPERTY);
}

const rule_hook HOOK_UNKNOWN_PROPERTY = {check, {N_PROPERTY, N_STATIC_PROPERTY}};
