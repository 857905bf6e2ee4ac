/* What `check`, `extract` and `types` share: the options that choose the code, and reading it. */
#ifndef PHLAT_CLI_CHECK_COMMON_H
#define PHLAT_CLI_CHECK_COMMON_H

#include "check/codebase.h"
#include "cli/common/command.h"
#include "cli/rule_options.h"

#define CLI_OPTION_EXCLUDE                                                                         \
    { "exclude", "PATTERN", "take only declarations from these files; may be repeated" }
#define CLI_OPTION_PHP                                                                             \
    { "php", "VERSION", "the PHP that the code runs on, from 7.4 to 8.5 (default: the newest)" }
#define CLI_OPTION_ROOT                                                                            \
    { "root", "FOLDER", "what paths are relative to (default: the working folder)" }

/* The options of `check`, which `types` takes too. */
extern const cli_option cli_check_options[];

/* Reads the code that the operands name into the zeroed `code`, which needs closing either way.
 * Of `request`, the caller sets only what it wants. Complains and returns false if it cannot. */
bool cli_open_codebase(const cli_arguments *arguments, php_request request, codebase *code);

/* For a command that shows no findings: says on standard error which code it could not read. */
void cli_report_unread_code(codebase *code);

#endif
