/* Tests of whether a class, a function, a constant or a member exists. */
#ifndef PHLAT_CHECK_FLOW_FEATURE_TESTS_H
#define PHLAT_CHECK_FLOW_FEATURE_TESTS_H

#include "check/flow/tested_call.h"

builtin_test_rule test_class_exists, test_global_exists, test_installation, test_member_exists;

#endif
