/* Tests whose outcome native types and the code decide. A *test* is a comparison, `instanceof`,
 * isset(), empty(), a call such as is_int(), or any other value whose truth is asked. `&&`, `||`
 * and `!` only combine tests, so that one mistake is found in one place. */
#ifndef PHLAT_CHECK_RULES_LOGIC_DECIDED_H
#define PHLAT_CHECK_RULES_LOGIC_DECIDED_H

#include "check/rules/common/rule.h"

/* The kinds of node that may be tests anywhere, and those that are only where their truth is asked.
 */
#define KINDS_OF_TEST                                                                              \
    N_BINARY, N_INSTANCEOF, N_ISSET, N_EMPTY, N_CALL, N_METHOD_CALL, N_STATIC_CALL, N_PROPERTY
#define KINDS_OF_TESTED_VALUE                                                                      \
    N_VARIABLE, N_STATIC_PROPERTY, N_INDEX, N_ASSIGN, N_NEW, N_CAST, N_ARRAY, N_STRING,            \
        N_INTERPOLATED, N_INT, N_CLOSURE, N_ARROW

typedef enum { UNDECIDED, ALWAYS_TRUE, ALWAYS_FALSE } decision;

typedef struct {
    decision outcome; /* Of `whole`. */
    const syntax *test;
    const syntax *whole;     /* The test with any `!` before it. */
    const enclosing *around; /* What encloses that. */
    const syntax *earlier;   /* The test that decides it, if the types do not. */
} decided_test;

/* Whether the group judges the node: it can be reached, in this installation, and is not being
 * seen again for a user of its trait. */
bool is_judged(const rule_context *r, const syntax *at);

/* The outcome of the node that the walk is at. It is UNDECIDED for what is no test, and for a test
 * that is meant to be constant. */
decided_test decide_test(const rule_context *r, const syntax *at);

/* Whether what isset() or `??` asks of an operand is always or never so. */
decision decide_presence(const rule_context *r, const syntax *operand);

/* Reports "TEST is always true: REASON", or the same of false. */
void report_decided(rule_context *r, php_verdict verdict, decided_test found);

/* An expression as it is written, if that is short; else `otherwise`. */
const char *quoted(const rule_context *r, const syntax *at, const char *otherwise);

/* What PHP guarantees of an expression, as a text. */
const char *native_text(const rule_context *r, const syntax *at);

#endif
