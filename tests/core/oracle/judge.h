/* The contract of each operation, as searches for values that would break it. */
#ifndef ORACLE_JUDGE_H
#define ORACLE_JUDGE_H

#include "core/oracle/search.h"
#include "core/oracle/subject.h"

typedef struct {
    operation op;
    phlat_options options;
    const tree *a, *b;
    phlat_type parsed_a, parsed_b;
} question;

typedef enum {
    RIGHT,
    VAGUE, /* Safe, but the search found no value to justify the caution. */
    WRONG
} grade;

typedef struct {
    grade grade;
    const char *reason; /* A constant. */
    const finding *proof;
} verdict;

/* `s` is asked follow-up questions, such as what it says without coercion. */
verdict judge(const subject *s, const question *asked, const answer *given);

#endif
