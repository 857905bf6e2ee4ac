/* Where a command may not write. The options' descriptions say which files are read and which are
 * written, so every command is guarded before it starts. Each check complains if it refuses. */
#ifndef PHLAT_CLI_COMMON_OUTPUT_GUARD_H
#define PHLAT_CLI_COMMON_OUTPUT_GUARD_H

#include "cli/common/command.h"
#include "io/output/overwrite.h"

/* The files that a command line writes, standard output among them unless -o names another. */
enum { CLI_MAX_OUTPUTS = 8 };
typedef struct {
    size_t count;
    file_identity files[CLI_MAX_OUTPUTS];
    const cli_option
        *options[CLI_MAX_OUTPUTS]; /* NULL for standard output, if no option says so. */
} cli_outputs;

void cli_find_outputs(const cli_arguments *arguments, cli_outputs *out);

/* False if an output is an input, another output or PHP source. */
bool cli_allow_outputs(const cli_arguments *arguments);

/* False if `path`, where bytes that are not text would go, is a terminal. */
bool cli_allow_binary(const cli_arguments *arguments, const char *path);

/* "-" is standard output. */
bool cli_is_terminal(const char *path);

#endif
