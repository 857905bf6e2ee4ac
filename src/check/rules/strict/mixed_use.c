/* A value of unknown type is tested before it is used as one of some type. */
#include "check/rules/common/rule.h"

/* Whatever is taken out of an unknown value is unknown too, and its first use was reported. */
static bool is_first_unknown(const rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (!(facts->flags & F_READ) || (facts->flags & F_UNDEFINED) || facts->reach < REACH_UNLIKELY ||
        !is_unknown(r->w, facts->value.type))
        return false;
    bool is_link = at->kind == N_INDEX || at->kind == N_PROPERTY || at->kind == N_METHOD_CALL;
    return !is_link || !is_unknown(r->w, value_at(r, at + 1).type);
}

static void check_use(rule_context *r, const syntax *at, const char *use) {
    if (at && is_first_unknown(r, at))
        report(r, WARNING, source_at(r, at), "a value of unknown type is %s", use);
}

static void check_passed(rule_context *r, const syntax *at, ref wanted, const char *use) {
    if (at && wanted && !is_unknown(r->w, wanted) && !type_has(r->s, wanted, HAS_TEMPLATE) &&
        is_first_unknown(r, at))
        report(r, WARNING, source_at(r, at), "a value of unknown type is %s as %s", use,
               short_type_text(r->w, wanted, 0));
}

static void check_call(rule_context *r, const syntax *at) {
    const call *made = facts_of(r, at)->call;
    check_use(r, at + 1,
              at->kind == N_CALL          ? "called"
              : at->kind == N_METHOD_CALL ? "used as an object"
                                          : "used as a class");
    for (uint32_t i = 0; made && made->target.count == 1 && i < made->count; i++) {
        const argument *given = &made->arguments[i];
        const parameter *taker = parameter_for(made->target.uses->types, given);
        if (taker && !given->spread && !(taker->flags & IS_BY_REFERENCE))
            check_passed(r, given->at, taker->declared.type, "passed");
    }
}

static void check_assignment(rule_context *r, const syntax *at) {
    bool to_property = at[1].kind == N_PROPERTY || at[1].kind == N_STATIC_PROPERTY;
    const member_access *access = to_property ? facts_of(r, at + 1)->access : NULL;
    if (at[1].kind == N_ARRAY)
        check_use(r, child_at(at, 1), "used as an array");
    else if (access && access->count == 1 && access->uses->types)
        check_passed(r, child_at(at, 1), access->uses->types->result.type, "stored");
}

static bool calculates(const syntax *at) {
    if (at->kind == N_CAST)
        return at->op >= OP_TO_INT && at->op <= OP_TO_STRING;
    return at->kind == N_ECHO || at->kind == N_INTERPOLATED ||
           (at->op >= OP_CONCAT && at->op <= OP_BIT_NOT);
}

static void check(rule_context *r, const syntax *at) {
    /* In a trait, what the class that uses it will bring is not yet known. */
    if ((r->here.owner && is_trait(r->here.owner)) || (facts_of(r, at)->flags & F_FOREIGN))
        return;
    bool asks_first = (facts_of(r, at)->flags & (F_QUIET | F_WRITTEN)) == F_QUIET;
    if (at->kind >= N_CALL && at->kind <= N_NEW)
        check_call(r, at);
    else if (at->kind == N_ASSIGN)
        check_assignment(r, at);
    else if (at->kind == N_RETURN && r->function && !r->function->types->is_generator)
        check_passed(r, child_at(at, 0), r->function->types->result.type, "returned");
    else if (at->kind == N_FOREACH)
        check_use(r, at + 1, "iterated over");
    else if ((at->kind == N_INDEX || at->kind == N_PROPERTY) && !asks_first)
        check_use(r, at + 1, at->kind == N_INDEX ? "used as an array" : "used as an object");
    else if (calculates(at))
        EACH_CHILD (operand, at)
            check_use(r, operand, "used as a number or a string");
}

const rule_hook HOOK_MIXED_USE = {check,
                                  {N_CALL, N_METHOD_CALL, N_STATIC_CALL, N_NEW, N_ASSIGN, N_RETURN,
                                   N_FOREACH, N_INDEX, N_PROPERTY, N_BINARY, N_UPDATE, N_UNARY,
                                   N_CAST, N_ECHO, N_INTERPOLATED}};
