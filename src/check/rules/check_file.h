/* The check of one file: each of its units is followed by the flow and then shown to the rules. Its
 * results depend on its text and on the declarations, and on no other file's check. */
#ifndef PHLAT_CHECK_RULES_CHECK_FILE_H
#define PHLAT_CHECK_RULES_CHECK_FILE_H

#include "check/rules/walk.h"

/* `file` has all but its lines. Its remarks, sites and types come out in the order of their places.
 */
void check_file(file_check file, const rule_dispatch *dispatch);

#endif
