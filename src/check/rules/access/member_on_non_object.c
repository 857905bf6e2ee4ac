/* What stands before `->` is an object, and what stands before `::` or after `new` names a class.
 */
#include "check/rules/access/operands.h"

/* On the way to a write the flow adds a null for whatever may be missing. That seldom is. */
static bool has_null_for_missing(const rule_context *r, const syntax *base) {
    const node_facts *facts = facts_of(r, base);
    if ((facts->flags & (F_QUIET | F_MAYBE_MISSING)) != (F_QUIET | F_MAYBE_MISSING))
        return false;
    const member_access *access = base->kind == N_INDEX ? NULL : facts->access;
    for (uint32_t i = 0; access && !(facts->flags & F_TESTED) && i < access->count; i++)
        if (may_be(r->w, access->uses[i].result.type, CELL_NULL))
            return false;
    return true;
}

static void check_receiver(rule_context *r, const syntax *at) {
    const member_access *access = facts_of(r, at)->access;
    if (!access || lies_within(r->w, access->receiver.type, CELL_OBJECT) || is_only_tested(r, at))
        return;
    bool calls = at->kind == N_METHOD_CALL;
    const char *name = access->name ? name_text(r->s, access->name) : "{...}";
    requirement wanted = {
        pool_format(r->s, &r->s->scratch, "->%s%s needs an object", name, calls ? "()" : ""),
        CELL_OBJECT |
            ((at->flags & IS_NULLSAFE) || has_null_for_missing(r, at + 1) ? CELL_NULL : 0),
        calls || (facts_of(r, at)->flags & F_WRITTEN) ? CELLS_ALL : 0};
    meets(r, at + 1, access->receiver, wanted);
}

static void check_class(rule_context *r, const syntax *class, const char *need, cells names) {
    if (class->kind >= N_INT)
        meets(r, class,
              facts_of(r, class)->flags & F_SHORT_CIRCUITS ? facts_of(r, class)->written
                                                           : value_at(r, class),
              (requirement){need, CELL_OBJECT | names, CELLS_ALL});
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_PROPERTY || at->kind == N_METHOD_CALL)
        check_receiver(r, at);
    else if (at->kind == N_CLONE)
        meets(r, at + 1, value_at(r, at + 1),
              (requirement){"clone needs an object", CELL_OBJECT, CELLS_ALL});
    else if (at->kind == N_INSTANCEOF)
        check_class(r, child_at(at, 1), "instanceof needs an object or a class's name",
                    CELLS_STRING);
    else if (at->kind == N_NEW)
        check_class(r, at + 1, "new needs an object or a class's name", CELLS_STRING);
    else if (at->kind == N_CLASS_CONSTANT && slice_is(source_at(r, child_at(at, 1)), "class"))
        check_class(r, at + 1, "::class needs an object",
                    at[1].kind == N_STRING ? CELLS_STRING : 0);
    else if (!is_only_tested(r, at) &&
             !(at->kind == N_STATIC_CALL && at[1].kind == N_STATIC_PROPERTY &&
               slice_is(source_at(r, at + 2), "parent")))
        check_class(r, at + 1, ":: needs an object or a class's name", CELLS_STRING);
}

const rule_hook HOOK_MEMBER_ON_NON_OBJECT = {check,
                                             {N_PROPERTY, N_METHOD_CALL, N_CLONE, N_INSTANCEOF,
                                              N_NEW, N_CLASS_CONSTANT, N_STATIC_PROPERTY,
                                              N_STATIC_CALL}};
