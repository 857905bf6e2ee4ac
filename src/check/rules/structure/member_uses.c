#include "check/rules/structure/member_uses.h"

const member_access *access_in_scope(const rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    bool in_trait = r->here.owner && is_trait(r->here.owner);
    return in_trait || (facts->flags & (F_FOREIGN | F_REBOUND)) ? NULL : facts->access;
}

php_verdict verdict_on_use(const rule_context *r, const member_access *access,
                           const member_use *use, bool holds_for_heirs) {
    const class_decl *decl = class_of_type(r->w, use->use.receiver);
    bool is_closed = (access->receiver.flags & V_EXACT) || (decl && (decl->flags & IS_FINAL));
    bool is_one_of_several = access->count > 1 || access->unknown;
    if ((access->receiver.flags & V_LOOSE) && (is_one_of_several || !is_closed))
        return (php_verdict){PHP_FINE};
    if (is_one_of_several)
        return WARNING;
    bool is_certain = use->certain && !r->for_trait_user &&
                      (holds_for_heirs || (is_closed && !rests_on_docblock(access->receiver)));
    return is_certain ? REFUSED : ERROR;
}

/* The flow also guesses that a callee which it cannot find takes a reference. */
static bool surely_takes_reference(const rule_context *r, const syntax *at) {
    const call *made = facts_of(r, r->parent->outer->outer->at)->call;
    for (uint32_t i = 0; made && made->target.count == 1 && i < made->count; i++) {
        const parameter *taker = parameter_for(made->target.uses->types, &made->arguments[i]);
        if (made->arguments[i].at == at && taker)
            return (taker->flags & (IS_BY_REFERENCE | IS_PREFER_REFERENCE)) == IS_BY_REFERENCE;
    }
    return false;
}

write_kind how_written(const rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    const syntax *user = r->parent->at;
    if (facts->flags & F_UNSET)
        return REMOVED;
    /* An object is changed without any write to the property that holds it. */
    bool holds_object = may_be(r->w, upper_bound(r->w, value_at(r, at).type), CELL_OBJECT);
    if (user->kind == N_FOREACH && user + 1 == at && child_at(user, 2)->kind == N_REFERENCE)
        return holds_object ? NOT_WRITTEN : MODIFIED;
    if (user->kind == N_ARGUMENT)
        return (facts->flags & F_REFERENCED) && !holds_object && surely_takes_reference(r, at)
                   ? MODIFIED
                   : NOT_WRITTEN;
    if (!(facts->flags & (F_WRITTEN | F_REFERENCED)))
        return NOT_WRITTEN;
    if (user->kind == N_INDEX || !(facts->flags & F_WRITTEN))
        return holds_object ? NOT_WRITTEN : MODIFIED;
    return user->kind == N_STEP || (user->kind == N_UPDATE && user->op != OP_COALESCE) ? MODIFIED
                                                                                       : ASSIGNED;
}
