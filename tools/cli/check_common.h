/* What `check`, `extract` and `types` share: the options that choose the code, and reading it. */
#ifndef PHLAT_CLI_CHECK_COMMON_H
#define PHLAT_CLI_CHECK_COMMON_H

#include "check/codebase.h"
#include "cli/project_options.h"
#include "cli/rule_options.h"

/* The options of `check`, which `types` takes too. */
extern const cli_option cli_check_options[];

/* Reads the code that the operands name into the zeroed `code`, which needs closing either way.
 * Of `request`, the caller sets only what it wants. Complains and returns false if it cannot. */
bool cli_open_codebase(const cli_arguments *arguments, const project_settings *settings,
                       php_request request, codebase *code);

/* For a command that shows no findings: says on standard error which code it could not read. */
void cli_report_unread_code(codebase *code);

#endif
