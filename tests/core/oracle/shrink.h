#ifndef ORACLE_SHRINK_H
#define ORACLE_SHRINK_H

#include "core/oracle/model.h"

typedef bool failure_test(const tree *const *operands, void *context);

/* Makes the `count` operands smaller, step by step, for as long as `still_fails` holds. */
void shrink(const tree **operands, int count, failure_test *still_fails, void *context);

#endif
