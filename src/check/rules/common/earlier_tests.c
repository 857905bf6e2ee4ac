#include "check/rules/common/earlier_tests.h"

/* In nodes. Each test would look through all of a longer block or chain. */
enum { LONGEST_SEARCHED = 2000 };

typedef struct {
    const rule_context *r;
    test_matcher *matches;
    earlier_test found;
} search;

static void search_condition(search *q, const syntax *at, bool held) {
    if (at->kind == N_UNARY && at->op == OP_NOT) {
        search_condition(q, at + 1, !held);
    } else if (at->kind == N_BINARY && (at->op == OP_AND || at->op == OP_OR)) {
        if (held == (at->op == OP_AND))
            EACH_CHILD (side, at)
                search_condition(q, side, held);
    } else if (q->matches(q->r, (earlier_test){at, held}, q->r->at)) {
        q->found = (earlier_test){at, held};
    }
}

static bool ends_in_jump(const syntax *body) {
    const syntax *last = body->kind == N_BLOCK ? last_child(body) : body;
    return last && ((last->kind >= N_RETURN && last->kind <= N_GOTO) ||
                    (last->kind == N_STATEMENT && last[1].kind == N_THROW));
}

/* The tests in `outer` that lead to its child `inner`. */
static void search_node(search *q, const syntax *outer, const syntax *inner) {
    if (inner == outer + 1)
        return;
    if (outer->kind == N_WHILE || outer->kind == N_TERNARY)
        search_condition(q, outer + 1, inner == next_sibling(outer + 1));
    else if (outer->kind == N_BINARY && (outer->op == OP_AND || outer->op == OP_OR))
        search_condition(q, outer + 1, outer->op == OP_AND);
    if ((outer->kind != N_BLOCK && outer->kind != N_IF) || inner - outer > LONGEST_SEARCHED)
        return;
    for (const syntax *each = outer + 1; each < inner; each = next_sibling(each))
        if (each->kind == N_BRANCH)
            search_condition(q, each + 1, false);
        else if (each->kind == N_IF && ends_in_jump(child_at(each + 1, 1)))
            search_condition(q, each + 2, false);
}

/* Whether a test depends on nothing but the values of variables that are the function's own. An
 * object may change without any write to its variable, but its class and identity do not. */
static bool is_repeatable(const rule_context *r, const syntax *test) {
    for (const syntax *at = test; at < next_sibling(test); at++) {
        const node_facts *facts = facts_of(r, at);
        const syntax *second = at->kind == N_BINARY ? child_at(at, 1) : NULL;
        if (at->kind == N_VARIABLE && !(facts->flags & F_STABLE))
            return false;
        if (at->kind == N_INDEX && may_be(r->w, value_at(r, at + 1).type, CELL_OBJECT))
            return false;
        if (second && at->op > OP_NOT_IDENTICAL &&
            may_be(r->w, value_at(r, at + 1).type, CELL_OBJECT) &&
            may_be(r->w, value_at(r, second).type, CELL_OBJECT))
            return false;
        bool is_plain_call = at->kind == N_CALL && facts->call && facts->call->is_test &&
                             builtin_called(r->s, facts->call).length > 0 &&
                             !slice_is(builtin_called(r->s, facts->call), "is_callable") &&
                             !slice_is(builtin_called(r->s, facts->call), "is_resource");
        bool is_plain =
            at->kind <= N_STRING || (at->kind >= N_CONSTANT && at->kind <= N_VARIABLE) ||
            at->kind == N_INDEX || at->kind == N_CLASS_CONSTANT || at->kind == N_ARGUMENTS ||
            at->kind == N_ARGUMENT || at->kind == N_ISSET || at->kind == N_EMPTY ||
            at->kind == N_INSTANCEOF || at->kind == N_UNARY || (second && at->op != OP_PIPE);
        if (is_function_like(at) || (!is_plain && !is_plain_call))
            return false;
    }
    return true;
}

static bool has_variable(const rule_context *r, const syntax *test, const syntax *variable) {
    for (const syntax *at = test; at < next_sibling(test); at++)
        if (at->kind == N_VARIABLE && same_code(r, at, variable))
            return true;
    return false;
}

static bool still_holds(const rule_context *r, const syntax *test, const syntax *end) {
    for (const syntax *at = test; at < end; at++) {
        if (at->kind == N_LABEL || at->kind == N_INCLUDE || at->kind == N_EVAL ||
            at->kind == N_VARIABLE_VARIABLE || at->kind == N_UNREAD ||
            (at->kind == N_NAME && slice_is(unrooted(source_at(r, at)), "extract")))
            return false;
        /* What is on the way to a target is not marked as read. */
        uint16_t flags = facts_of(r, at)->flags & (F_READ | F_WRITTEN | F_REFERENCED | F_UNSET);
        if (at->kind == N_VARIABLE && flags != F_READ && has_variable(r, test, at))
            return false;
    }
    return is_repeatable(r, test);
}

earlier_test find_earlier_test(const rule_context *r, test_matcher *matches) {
    search q = {r, matches};
    const syntax *inner = r->at, *end = next_sibling(inner);
    for (const enclosing *around = r->parent;
         r->function && around && !is_function_like(around->at) && !q.found.test;
         inner = around->at, around = around->outer) {
        const syntax *outer = around->at;
        if (outer->kind == N_BRANCH && around->outer->at->kind == N_IF && inner != outer + 1 &&
            child_at(outer, 0))
            search_condition(&q, outer + 1, true);
        else
            search_node(&q, outer, inner);
        /* All of a loop that lies in between may have run already. */
        if (!q.found.test && outer->kind >= N_WHILE && outer->kind <= N_FOREACH)
            end = next_sibling(outer);
    }
    return q.found.test && still_holds(r, q.found.test, end) ? q.found : (earlier_test){0};
}
