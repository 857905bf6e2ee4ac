/* A `match` without `default` has an arm for each value of its subject. */
#include "check/rules/access/operands.h"

/* Whether a `catch` around it, or the function's `@throws`, shows that it is meant to throw. */
static bool expects_failure(const rule_context *r) {
    const syntax_tree *tree = &r->here.file->tree;
    for (const enclosing *link = r->parent; link; link = link->outer) {
        const syntax *catches = link->at->kind == N_TRY ? child_at(link->at, 1) : NULL;
        EACH_CHILD (each, catches) {
            EACH_CHILD (name, each + 1) {
                slice class = unrooted(source_at(r, name));
                if (slice_is(class, "UnhandledMatchError") || slice_is(class, "Error") ||
                    slice_is(class, "Throwable"))
                    return true;
            }
        }
        if (is_function_like(link->at))
            return slice_find(docblock_of(tree, link->at), "UnhandledMatchError");
    }
    return false;
}

/* An arm whose value is not one known value may take any of those that seem to be left. */
static bool has_vague_arm(const rule_context *r, const syntax *at) {
    EACH_CHILD_BUT_FIRST (arm, at)
        EACH_CHILD (label, child_at(arm, 0)) {
            ref type = value_at(r, label).type;
            if (at[1].kind == N_CONSTANT ? !lies_within(r->w, type, CELLS_BOOL)
                                         : !is_single_value(r->s, type))
                return true;
        }
    return false;
}

static void check(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    if (!facts->written.type || facts->reach < REACH_LIVE)
        return;
    value left = operand_value(r, facts->written);
    bool is_range = may_be(r->w, left.type, CELLS_INT | CELLS_STRING | CELLS_ARRAY);
    if (left.type == PHLAT_NEVER || is_unknown(r->w, left.type) || (left.flags & V_LOOSE) ||
        (is_range && (left.flags & V_COARSE)) || has_vague_arm(r, at) || expects_failure(r))
        return;
    slice keyword = {source_at(r, at).at, strlen("match")};
    if (at[1].kind == N_CONSTANT && lies_within(r->w, left.type, CELLS_BOOL))
        report(r, WARNING, keyword, "this match throws if none of its conditions holds");
    else
        report(r, is_single_value(r->s, value_at(r, at + 1).type) ? ERROR : WARNING, keyword,
               "this match has no arm for %s%.200s",
               is_range && left.type == value_at(r, at + 1).type && !is_literal(r->s, left.type)
                   ? "other values of "
                   : "",
               short_type_text(r->w, left.type, 0));
}

const rule_hook HOOK_UNHANDLED_MATCH = {check, {N_MATCH}};
