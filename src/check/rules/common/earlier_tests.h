/* What the tests on the way to a node have shown, where no type can say it: that `$a < $b`, or that
 * an array lacks a key. This goes by the text of the tests, and by nothing having changed since. */
#ifndef PHLAT_CHECK_RULES_COMMON_EARLIER_TESTS_H
#define PHLAT_CHECK_RULES_COMMON_EARLIER_TESTS_H

#include "check/rules/common/rule.h"

typedef struct {
    const syntax *test; /* NULL if there is none. */
    bool held;
} earlier_test;

/* Whether an earlier test, with that outcome, says what is wanted about the node `at`. */
typedef bool test_matcher(const rule_context *r, earlier_test earlier, const syntax *at);

/* The nearest such test that every way to the walk's node has passed: a condition around it, or
 * that of an earlier `if` which leaves. */
earlier_test find_earlier_test(const rule_context *r, test_matcher *matches);

static inline bool same_code(const rule_context *r, const syntax *a, const syntax *b) {
    return a->size == b->size && slice_equal(source_at(r, a), source_at(r, b));
}

#endif
