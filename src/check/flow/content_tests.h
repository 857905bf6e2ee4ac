/* Tests of how long an array or a string is, and of what it contains. */
#ifndef PHLAT_CHECK_FLOW_CONTENT_TESTS_H
#define PHLAT_CHECK_FLOW_CONTENT_TESTS_H

#include "check/flow/tested_call.h"

builtin_test_rule test_count, test_length, test_end, test_needle, test_key, test_value;

/* Records that an expression is a key of these arrays. */
void narrow_key(flow *f, state *in, const syntax *key, value arrays);

#endif
