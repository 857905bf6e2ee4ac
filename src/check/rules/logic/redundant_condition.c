/* A condition can be false, and what stands before `??` or `?->` can be null. */
#include "check/rules/logic/idioms.h"

static void check_coalescing(rule_context *r, const syntax *at) {
    if (is_judged(r, at) && decide_presence(r, at + 1) == ALWAYS_TRUE)
        report(r, WARNING, source_at(r, at + 1),
               "%s is always set and never null, so the right side of ?? is never used",
               quoted(r, at + 1, "the left side"));
}

/* Where all of them are always set, it is the whole test that is reported. */
static void check_operands(rule_context *r, const syntax *at) {
    if (child_count(at) < 2 || !is_judged(r, at) || value_at(r, at).native != PHLAT_BOOL)
        return;
    for (const syntax *operand = at + 1; operand < next_sibling(at);
         operand = next_sibling(operand))
        if (decide_presence(r, operand) == ALWAYS_TRUE &&
            (operand == at + 1 || operand->kind == N_VARIABLE))
            report(r, WARNING, source_at(r, operand),
                   "%s is always set and never null, so isset() need not ask",
                   quoted(r, operand, "this"));
}

static void check_nullsafe(rule_context *r, const syntax *at) {
    ref native = value_at(r, at + 1).native;
    if (is_judged(r, at) && native != PHLAT_NEVER && !may_be(r->w, native, CELL_NULL) &&
        may_be(r->w, native, CELL_OBJECT) && !is_constant_by_design(r, at + 1))
        report(r, WARNING, source_at(r, at), "%s is never null, so -> will do for ?->",
               quoted(r, at + 1, "the object"));
}

/* An arm that takes all that is left of the subject leaves nothing for the next. */
static void check_arms(rule_context *r, const syntax *at) {
    const syntax *last = NULL;
    if (at[1].kind == N_CONSTANT || is_constant_by_design(r, at + 1))
        return;
    EACH_CHILD_BUT_FIRST (arm, at) {
        const syntax *labels = child_at(arm, 0);
        if (!labels && last && is_judged(r, last) && facts_of(r, arm)->reach == REACH_DEAD &&
            !next_child(at, arm) && !is_safeguard(r, child_at(arm, 1)))
            report(r, WARNING, (slice){source_at(r, arm).at, strlen("default")},
                   "default is never taken: the other arms cover every value of %s",
                   quoted(r, at + 1, "the subject"));
        EACH_CHILD (label, labels) {
            value left = facts_of(r, label)->written;
            if (last && left.native == PHLAT_NEVER && is_judged(r, last) &&
                value_at(r, last).native != value_at(r, label).native) {
                report(r, WARNING, source_at(r, last),
                       "the arm for %s is always taken, so those after it never are",
                       quoted(r, last, "this value"));
                return;
            }
            last = left.type && left.native != PHLAT_NEVER ? label : NULL;
        }
    }
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_ISSET)
        check_operands(r, at);
    if (at->kind == N_MATCH)
        check_arms(r, at);
    if ((at->kind == N_BINARY || at->kind == N_UPDATE) && at->op == OP_COALESCE)
        check_coalescing(r, at);
    if ((at->kind == N_PROPERTY || at->kind == N_METHOD_CALL) && (at->flags & IS_NULLSAFE))
        check_nullsafe(r, at);
    decided_test found = decide_test(r, at);
    if (found.outcome == ALWAYS_TRUE && !is_asserted(r, found) && !ends_exhaustive_chain(r, found))
        report_decided(r, WARNING, found);
}

const rule_hook HOOK_REDUNDANT_CONDITION = {
    check, {KINDS_OF_TEST, N_UPDATE, N_MATCH}, {KINDS_OF_TESTED_VALUE}};
