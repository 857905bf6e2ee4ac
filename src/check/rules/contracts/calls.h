/* What the rules about calls share. */
#ifndef PHLAT_CHECK_RULES_CONTRACTS_CALLS_H
#define PHLAT_CHECK_RULES_CONTRACTS_CALLS_H

#include "check/rules/common/rule.h"

#define CALLING_KINDS N_CALL, N_METHOD_CALL, N_STATIC_CALL, N_NEW, N_ATTRIBUTE, N_BINARY

#define EACH_USE(use, access)                                                                      \
    for (const member_use *(use) = (access)->uses; (use) < (access)->uses + (access)->count;       \
         (use)++)

/* The call at a node of one of those kinds, unless it calls nothing or needs another PHP. For
 * call_user_func() it is the call of the callback. */
static inline const call *call_at(const rule_context *r, const syntax *at) {
    const syntax *list = at->kind == N_BINARY ? NULL : last_child(at);
    bool calls =
        !list || (list->kind == N_ARGUMENTS ? !(list->flags & (IS_CALLABLE | IS_BROKEN)) : true);
    /* A trait may have a way through it for each of its users. */
    calls &= !r->for_trait_user || facts_of(r, at)->reach > REACH_DOUBTFUL;
    const call *made =
        calls && !(facts_of(r, at)->flags & F_FOREIGN) ? facts_of(r, at)->call : NULL;
    return made && made->forwarded ? made->forwarded : made;
}

/* Whether PHP surely calls this very declaration, and no override that may take more. */
static inline bool is_surely_called(const call *made, const member_use *use) {
    return use->certain && (use->fixed || !use->declared) && made->target.count == 1 &&
           !made->target.unknown;
}

static inline const char *callee_title(const rule_context *r, const member_use *use) {
    return use->declared ? member_title(r->w, use->declared) : "a callable";
}

#endif
