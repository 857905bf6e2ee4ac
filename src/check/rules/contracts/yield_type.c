/* What a generator yields, also through `yield from`, fits its declared keys and values. */
#include "check/flow/generators.h"
#include "check/rules/common/sites.h"
#include "check/rules/contracts/declared_types.h"
#include "check/types/arrays.h"
#include "check/types/join.h"
#include "core/generics/derive.h"

/* The keys or values of the iterables and objects in a type; `mixed` where they are not stated. */
static ref column_of_objects(worker *w, ref type, uint32_t column) {
    ref_span members = members_of(w->s, upper_bound(w, type));
    ref all = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        if (!may_be(w, each, CELL_OBJECT))
            continue;
        ref collection = kind_of(each) == PHLAT_KIND_ITERABLE ? each : collection_of(w->s, each);
        const part *stated = collection ? &element_of(w->s, collection)->parts[column] : NULL;
        if (!stated || stated->flow)
            return PHLAT_MIXED;
        all = join(w, all, stated->type);
    }
    return all;
}

static void check_column(rule_context *r, const syntax *at, value declared, uint32_t column,
                         value given) {
    ref expected = column_of_objects(r->w, declared.type, column);
    demand wanted = {source_at(r, at),
                     {expected == PHLAT_VOID ? PHLAT_NULL : expected, PHLAT_MIXED, declared.flags},
                     SITE_STRICT};
    if (column == PART_KEY && is_any_key(r->w, given.type))
        given.flags |= V_LOOSE;
    judgement found = judge_site(r, wanted, given);
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "a %s that %s yields", column == PART_KEY ? "key" : "value",
                      function_title(r));
}

static void check_delegation(rule_context *r, const syntax *at, value declared) {
    worker *w = r->w;
    value inner = value_at(r, at);
    if (is_unknown(w, inner.type))
        return;
    ref keys = join(w, array_keys_of(w, inner.type), column_of_objects(w, inner.type, PART_KEY));
    ref items =
        join(w, array_values_of(w, inner.type), column_of_objects(w, inner.type, PART_VALUE));
    check_column(r, at, declared, PART_KEY, (value){keys, PHLAT_MIXED, inner.flags & V_DOUBTS});
    check_column(r, at, declared, PART_VALUE,
                 (value){items, PHLAT_MIXED, inner.flags & V_CONTAGIOUS});
    ref sent = generator_argument(w, declared.type, GENERATOR_SENT);
    ref taken = generator_argument(w, inner.type, GENERATOR_SENT);
    if (taken == PHLAT_VOID || sent == PHLAT_VOID)
        return;
    judgement found = judge_site(r, (demand){source_at(r, at), {taken, PHLAT_MIXED}, SITE_STRICT},
                                 (value){sent, PHLAT_MIXED});
    if (found.verdict.severity != PHP_FINE)
        report_misfit(r, &found, "what %s sends on to this generator", function_title(r));
}

/* A generator that says `void` for what it is sent, or for what it returns, gives only null. */
static void check_use(rule_context *r, const syntax *at, value declared) {
    bool delegates = at->kind == N_YIELD_FROM;
    ref gives = delegates ? generator_argument(r->w, value_at(r, at + 1).type, GENERATOR_RETURNED)
                          : generator_argument(r->w, declared.type, GENERATOR_SENT);
    if (gives == PHLAT_VOID &&
        (r->parent->at->kind == N_ASSIGN || r->parent->at->kind == N_ARGUMENT))
        report(r, WARNING, source_at(r, at), "this value is used, but %s",
               delegates ? "that generator returns nothing" : "the generator is sent nothing");
}

static void check(rule_context *r, const syntax *at) {
    /* `return; yield;` is how an empty generator is written. */
    if (!r->function || !r->function->types->result.documented ||
        facts_of(r, at)->reach <= REACH_DEAD)
        return;
    use_context inside = use_inside(&r->here);
    value declared = value_in_use(r->w, &r->function->types->result, &inside);
    if (!may_be(r->w, upper_bound(r->w, declared.type), CELL_OBJECT)) {
        if (!r->function->types->result.native && !r->function->types->result.inherited)
            report(r, ERROR, source_at(r, at), "%s returns a Generator, but its docblock says %s",
                   function_title(r), short_type_text(r->w, r->function->types->result.type, 0));
        return;
    }
    check_use(r, at, declared);
    if (at->kind == N_YIELD_FROM) {
        check_delegation(r, at + 1, declared);
        return;
    }
    const syntax *key = child_at(at, 0), *item = child_at(at, 1);
    check_column(r, key ? key : at, declared, PART_KEY,
                 key ? value_at(r, key) : with_flags(certainly(PHLAT_INT), V_COARSE));
    check_column(r, item ? item : at, declared, PART_VALUE,
                 item ? value_at(r, item) : certainly(PHLAT_NULL));
}

const rule_hook HOOK_YIELD_TYPE = {check, {N_YIELD, N_YIELD_FROM}};
