#include "check/rules/symbols/failed_tests.h"

typedef struct {
    const rule_context *r;
    slice name;
    existence_test *asks;
} search;

static bool is_test(const search *q, const syntax *at) {
    return at && at->kind == N_CALL && at[1].kind == N_NAME && q->asks(q->r, at, q->name);
}

/* Any call may load a file, but for one of a function that is not there itself. */
static bool is_uneventful(const rule_context *r, const syntax *from, const syntax *end) {
    for (const syntax *at = from; at < end; at++) {
        const call *made =
            at->kind == N_CALL && at[1].kind == N_NAME ? facts_of(r, at)->call : NULL;
        bool calls = at->kind >= N_CALL && at->kind <= N_NEW && !(made && made->target.count == 0);
        if (next_sibling(at) <= end &&
            (calls || at->kind >= N_THROW || at->kind == N_UNREAD ||
             (at->kind >= N_RETURN && at->kind <= N_LABEL) || at->kind == N_CONSTANTS ||
             is_class_like(at) || is_function_like(at)))
            return false;
    }
    return true;
}

/* The test of an `if` that leads to `branch` by failing. */
static const syntax *failed_before(const search *q, const syntax *chain, const syntax *branch) {
    const syntax *condition = child_at(chain + 1, 0);
    if (branch != chain + 1)
        return is_test(q, condition) && !child_at(branch, 0) ? condition : NULL;
    return condition->op == OP_NOT && is_test(q, condition + 1) ? condition + 1 : NULL;
}

/* The test of an earlier `if` in the block, whose failure leads on to `statement`. */
static const syntax *failed_earlier(const search *q, const syntax *block, const syntax *statement) {
    for (const syntax *each = block + 1; each < statement; each = next_sibling(each))
        if (each->kind == N_IF && is_test(q, child_at(each + 1, 0)) &&
            is_uneventful(q->r, next_sibling(each + 1), q->r->at))
            return each + 2;
    return NULL;
}

const syntax *unheeded_test(const rule_context *r, slice name, existence_test *asks) {
    search q = {r, name, asks};
    const enclosing *statement = r->parent;
    while (statement && statement->at->kind >= N_INT && statement->at->kind != N_TERNARY &&
           statement->at->kind != N_BINARY && statement->at->kind != N_MATCH)
        statement = statement->outer;
    const enclosing *block = statement ? statement->outer : NULL;
    if (!block || block->at->kind != N_BLOCK ||
        (statement->at->kind != N_STATEMENT && statement->at->kind != N_ECHO &&
         statement->at->kind != N_RETURN))
        return NULL;
    const enclosing *branch = block->outer;
    const syntax *test = branch && branch->at->kind == N_BRANCH && branch->outer->at->kind == N_IF
                             ? failed_before(&q, branch->outer->at, branch->at)
                             : NULL;
    return test && is_uneventful(r, block->at, r->at)
               ? test
               : failed_earlier(&q, block->at, statement->at);
}
