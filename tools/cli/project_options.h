/* The options that a project's settings can give too. */
#ifndef PHLAT_CLI_PROJECT_OPTIONS_H
#define PHLAT_CLI_PROJECT_OPTIONS_H

#include "check/project/settings.h"
#include "cli/common/command.h"

#define CLI_OPTIONS_OF_PROJECT                                                                     \
    {"php", "VERSION",                                                                             \
     "the PHP that the code runs on, 7.4 to 8.5 (default: as composer.json says)"},                \
        {"paths", "PATH", "the same as a PATH operand"},                                           \
        {"exclude", "PATTERN", "take only declarations from these files; may be repeated"},        \
        {"include", "PATH", "take declarations from there too; may be repeated",                   \
         .file = CLI_READS},                                                                       \
        {"stubs", "PATH", "the same, and let its docblocks override others", .file = CLI_READS},   \
        {"extensions", "LIST", "more endings of PHP files, such as module,install"},               \
        {"stdin-path", "FILE", "read standard input as if it were this file", .file = CLI_READS},  \
    {                                                                                              \
        "root", "FOLDER", "what paths are relative to (default: the working folder)"               \
    }

typedef int cli_project_command(const cli_arguments *arguments, const project_settings *settings);

/* Runs `body` with the operands and options that the settings add where the command line has none
 * of that name. `enable` and `disable` are not added, since flags apply on top of them. */
int cli_with_project(const cli_arguments *arguments, cli_project_command *body);

#endif
