/* Finds a file's ignore comments, ours and those of other tools, and the lines that each covers. */
#ifndef PHLAT_CHECK_RULES_IGNORES_IGNORES_H
#define PHLAT_CHECK_RULES_IGNORES_IGNORES_H

#include "check/rules/common/rule.h"

void find_ignores(file_check *file);

#endif
