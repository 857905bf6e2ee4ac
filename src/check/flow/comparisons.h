/* What `===`, `==`, `<` and their kin show about their operands. */
#ifndef PHLAT_CHECK_FLOW_COMPARISONS_H
#define PHLAT_CHECK_FLOW_COMPARISONS_H

#include "check/flow/conditions.h"
#include "check/flow/narrowing.h"

outcome branch_on_comparison(flow *f, const syntax *at);

/* The tests that a value passes if it equals `other`, and if it does not. */
typedef struct {
    test equal, unequal;
    bool partial; /* Being equal may say more than that. */
} equality_tests;

equality_tests tests_for_equality(worker *w, value subject, value other, bool strict);

#endif
