/* A type in a declaration's docblock can be read. */
#include "check/model/class_header.h"
#include "check/rules/contracts/declared_types.h"

static const complaint *complaints_at(const rule_context *r, const syntax *at) {
    if (is_class_like(at))
        return r->parent ? NULL : header_of(r->w, r->here.owner)->complaints;
    const signature *types = r->for_trait_user ? NULL : signature_declared_at(r, at);
    return types ? types->complaints : NULL;
}

static void check(rule_context *r, const syntax *at) {
    slice source = r->here.file->tree.source;
    for (const complaint *each = complaints_at(r, at); each; each = each->next)
        if (each->kind == COMPLAINT_UNREADABLE &&
            (uintptr_t)each->source.at - (uintptr_t)source.at < source.length)
            report(r, NOTE, each->source, "this docblock type cannot be read and is ignored: %s",
                   each->message);
}

const rule_hook HOOK_UNREADABLE_DOCBLOCK = {
    check, {DECLARING_KINDS, N_CLASS, N_INTERFACE, N_TRAIT, N_ENUM}};
