#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/command.h"

extern const cli_command cli_check, cli_explain, cli_types, cli_extract, cli_run, cli_ask, cli_pack,
    cli_dump, cli_replay, cli_warm, cli_merge, cli_generate, cli_contention;

static const cli_command *const COMMANDS[] = {
    &cli_check, &cli_explain, &cli_types, &cli_extract, &cli_run,      &cli_ask,        &cli_pack,
    &cli_dump,  &cli_replay,  &cli_warm,  &cli_merge,   &cli_generate, &cli_contention, NULL};

static void show_help(FILE *out) {
    (void)fputs("Usage: phlat COMMAND [OPTION...] [ARGUMENT...]\n\n"
                "The PHP type lattice, and a batch engine that answers queries on it.\n\n"
                "Commands:\n",
                out);
    for (const cli_command *const *command = COMMANDS; *command; command++)
        (void)fprintf(out, "  %-12s%s\n", (*command)->name, (*command)->summary);
    (void)fputs("\n'phlat COMMAND --help' lists a command's options; 'phlat --version' shows the\n"
                "version. '-' is standard input or output.\n\n"
                "Exit status: 0 all well; 1 it ran and found something; 2 it could not run.\n",
                out);
}

static const cli_command *find_command(const char *name) {
    const cli_command *const *command = COMMANDS;
    while (*command && strcmp((*command)->name, name) != 0)
        command++;
    return *command;
}

static int dispatch(int count, char **words) {
    if (count < 2) {
        show_help(stderr);
        return CLI_FAILED;
    }
    if (strcmp(words[1], "--help") == 0 || strcmp(words[1], "-h") == 0 ||
        strcmp(words[1], "help") == 0) {
        show_help(stdout);
        return CLI_OK;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("phlat %s\n", PHLAT_VERSION);
        return CLI_OK;
    }
    const cli_command *command = find_command(words[1]);
    if (command)
        return cli_dispatch(command, count - 2, words + 2);
    cli_fail("unknown command '%s'", words[1]);
    cli_say("Try 'phlat --help'.");
    return CLI_FAILED;
}

int main(int count, char **words) {
    /* A closed pipe or a file size limit becomes a failed write, which leaves no partial file. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(count, words);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    return errno == EPIPE ? CLI_FAILED : cli_fail("standard output: %s", strerror(errno));
}
