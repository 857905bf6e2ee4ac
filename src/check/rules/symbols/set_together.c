#include "check/rules/symbols/set_together.h"

static bool holds(const syntax *outer, const syntax *inner) {
    return outer <= inner && inner < next_sibling(outer);
}

static bool sets(const rule_context *r, const syntax *code, const syntax *variable) {
    for (const syntax *at = code; at < next_sibling(code); at++)
        if (at->kind == N_VARIABLE && (facts_of(r, at)->flags & F_WRITTEN) &&
            slice_equal(source_at(r, at), source_at(r, variable)))
            return true;
    return false;
}

static bool is_connective(const syntax *at) {
    return at->kind == N_BINARY && (at->op == OP_AND || at->op == OP_OR);
}

static bool has_operand(const rule_context *r, const syntax *condition, const syntax *operand) {
    return is_connective(condition) ? has_operand(r, condition + 1, operand) ||
                                          has_operand(r, child_at(condition, 1), operand)
                                    : slice_equal(source_at(r, condition), source_at(r, operand));
}

/* Whether two conditions have an operand in common. */
static bool repeats(const rule_context *r, const syntax *guard, const syntax *condition) {
    if (!is_connective(guard))
        return has_operand(r, condition, guard);
    return repeats(r, guard + 1, condition) || repeats(r, child_at(guard, 1), condition);
}

/* A flag is a variable that is tested by itself or by operators, and not by a call. */
static bool tests_flag(const rule_context *r, const syntax *guard, const syntax *body) {
    if (guard->kind == N_VARIABLE)
        return sets(r, body, guard);
    if (guard->kind != N_BINARY && guard->kind != N_UNARY && guard->kind != N_EMPTY &&
        guard->kind != N_ISSET)
        return false;
    EACH_CHILD (each, guard)
        if (tests_flag(r, each, body))
            return true;
    return false;
}

static bool goes_with_a_setting(const rule_context *r, const syntax *guard, const syntax *read,
                                bool is_true) {
    const syntax *root = r->facts->root;
    for (const syntax *at = root; at < next_sibling(root); at++) {
        if (at->kind != N_BRANCH || holds(at, read) || (!is_true && at > guard) ||
            !sets(r, last_child(at), read))
            continue;
        if ((is_true && at < read && child_at(at, 0) && repeats(r, guard, at + 1)) ||
            tests_flag(r, guard, last_child(at)))
            return true;
    }
    return false;
}

/* The condition under which a node runs its part that holds `read`, or NULL. */
static const syntax *guard_of(const syntax *at, const syntax *read) {
    bool has_one = at->kind == N_BRANCH || at->kind == N_TERNARY || is_connective(at);
    return has_one && child_at(at, 0) && !holds(at + 1, read) ? at + 1 : NULL;
}

/* Whether a statement before the read leaves the block unless such a flag is as it should be. */
static bool follows_way_out(const rule_context *r, const syntax *block, const syntax *read) {
    EACH_CHILD (each, block) {
        if (each->kind != N_IF || next_sibling(each) > read || child_count(each) != 1)
            continue;
        const syntax *body = last_child(each + 1);
        const syntax *last = body->kind == N_BLOCK && body->size > 1 ? last_child(body) : body;
        if ((last->kind == N_RETURN || last->kind == N_CONTINUE) &&
            goes_with_a_setting(r, each + 2, read, false))
            return true;
    }
    return false;
}

bool is_read_where_set(const rule_context *r, const syntax *read) {
    enum { LONGEST_SEARCHED = 8000 }; /* In nodes. */
    if (r->facts->root->size > LONGEST_SEARCHED)
        return false;
    for (const enclosing *around = r->parent; around; around = around->outer) {
        const syntax *guard = guard_of(around->at, read);
        if (guard ? goes_with_a_setting(r, guard, read, true)
                  : around->at->kind == N_BLOCK && follows_way_out(r, around->at, read))
            return true;
    }
    return false;
}
