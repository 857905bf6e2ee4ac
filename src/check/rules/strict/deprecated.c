/* Nothing that is deprecated is used, except by code that is deprecated itself. */
#include "check/rules/common/rule.h"

enum { LONGEST_ADVICE = 120 };

static bool is_deprecated(const class_decl *decl) {
    return decl && (decl->marks & MARK_DEPRECATED);
}

/* The first line of what the tag says, after a colon. */
static const char *advice_in(rule_context *r, slice docblock) {
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        slice line = slice_trim(slice_cut(&tag.body, '\n'));
        if (tag.mark == MARK_DEPRECATED && line.length > 0 && line.length <= LONGEST_ADVICE &&
            line.at[0] != '*')
            return pool_format(r->s, &r->s->scratch, ": %.*s", SLICE_FORMAT(line));
    }
    return "";
}

static bool check_class(rule_context *r, const syntax *name) {
    slice written = source_at(r, name);
    const class_decl *decl =
        is_relative_class(written) ? NULL : find_class(r->w, class_name_at(&r->here, written));
    if (is_deprecated(decl))
        report(r, WARNING, written, "%s is deprecated%s", class_title(r->w, decl),
               advice_in(r, decl->docblock));
    return is_deprecated(decl);
}

static void check_members(rule_context *r, const syntax *at) {
    const member_access *access = facts_of(r, at)->access;
    for (uint32_t i = 0; access && i < access->count; i++) {
        const member *used = access->uses[i].declared;
        /* A class must go on serving its own deprecated properties. */
        if (!used || !(used->marks & MARK_DEPRECATED) || (used->flags & IS_MAGIC) ||
            (used->kind == M_PROPERTY && used->owner == r->here.owner))
            continue;
        slice written = source_at(r, at);
        report(r, WARNING, slice_cut(&written, '\n'), "%s is deprecated%s",
               member_title(r->w, used),
               advice_in(r, docblock_of(&used->file->tree, used->holder)));
        return;
    }
}

static void check(rule_context *r, const syntax *at) {
    const class_decl *owner = r->here.owner;
    if (is_deprecated(owner) || (r->member && (r->member->marks & MARK_DEPRECATED)) ||
        r->for_trait_user || (facts_of(r, at)->flags & F_FOREIGN))
        return;
    if (is_class_like(at)) {
        for (uint32_t i = 0; !r->parent && i < owner->parent_count; i++)
            if (owner->parents[i].at)
                check_class(r, owner->parents[i].at);
    } else if (at->kind == N_TYPE) {
        if (at->op == OP_NONE && is_class_kind(native_type(&r->here, at)))
            check_class(r, at);
    } else {
        bool names_class = at->kind != N_CALL && at->kind != N_CONSTANT && at[1].kind == N_NAME;
        if (!names_class || !check_class(r, at + 1))
            check_members(r, at);
    }
}

const rule_hook HOOK_DEPRECATED = {check,
                                   {N_CLASS, N_INTERFACE, N_TRAIT, N_ENUM, N_TYPE, N_CALL,
                                    N_METHOD_CALL, N_STATIC_CALL, N_NEW, N_ATTRIBUTE, N_CONSTANT,
                                    N_CLASS_CONSTANT, N_PROPERTY, N_STATIC_PROPERTY}};
