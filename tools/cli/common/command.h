/* What the commands of `phlat` share: their description, their arguments and how they complain. */
#ifndef PHLAT_CLI_COMMON_COMMAND_H
#define PHLAT_CLI_COMMON_COMMAND_H

#include "phlat.h"

/* Exit statuses. */
enum {
    CLI_OK = 0,
    CLI_FOUND = 1, /* It ran and found something: an error answer, a difference, a finding. */
    CLI_FAILED = 2 /* It could not run, or could not read all that it was given. */
};

/* What a command does with the file that an option names. Those from CLI_WRITES on are outputs. */
typedef enum {
    CLI_NO_FILE,
    CLI_READS,
    CLI_WRITES,
    CLI_UPDATES,      /* It reads the file as JSON, and may then replace it. */
    CLI_REWRITES_LOG, /* It writes the file, which may be the only operand if that is a log. */
    CLI_EXTENDS_CACHE /* It writes the file, which may be an operand if that is a cache. */
} cli_file_use;

typedef struct {
    const char *name;     /* Without the dashes. NULL ends a list of options. */
    const char *argument; /* What help calls its value, such as "FILE"; NULL if it takes none. */
    const char *help;
    char letter;       /* Its short form, or 0. */
    cli_file_use file; /* Every option that names a file must say, or it goes unguarded. */
} cli_option;

/* Options that several commands have. All of them have --help and --max-memory. */
#define CLI_OPTION_WORLD                                                                           \
    { "world", "FILE", "the classes to start with, as JSON or msgpack", 'w', CLI_READS }
#define CLI_OPTION_THREADS                                                                         \
    { "threads", "N", "worker threads (default: the CPUs that phlat may use)", 'j' }
#define CLI_OPTION_QUIET                                                                           \
    { "quiet", NULL, "no progress line and no summary", 'q' }

typedef struct {
    const cli_option *option;
    const char *value; /* "" if the option takes none. */
} cli_setting;

typedef struct {
    const struct cli_command *command;
    const char **operands;
    size_t operand_count;
    cli_setting *settings; /* In the order given. */
    size_t setting_count;
} cli_arguments;

#define CLI_ANY_NUMBER SIZE_MAX

typedef struct cli_command {
    const char *name;
    const char *operands; /* For the usage line, such as "LOG... -o CACHE". */
    const char *summary;  /* One short line, in lower case, without a full stop. */
    const char *details;  /* More for --help, in lines that each end in a newline; or NULL. */
    const cli_option *options;
    size_t min_operands, max_operands;
    bool reads_operands; /* They are files or folders. */
    bool loads_world;    /* It reads --world by itself, so its session starts in the empty one. */
    /* One of these two; it returns the exit status. The second is run by cli_with_session(). */
    int (*run)(const cli_arguments *arguments);
    int (*run_in_session)(const cli_arguments *arguments, phlat_session *session);
} cli_command;

/* Reads the words after the command's name, then runs it or shows its help. */
int cli_dispatch(const cli_command *command, int count, char **words);

/* The last value given for an option, or NULL. */
const char *cli_value(const cli_arguments *arguments, const char *name);
bool cli_flag(const cli_arguments *arguments, const char *name);

/* Each value of a repeated option in turn, then NULL. `*cursor` starts at 0. */
const char *cli_next_value(const cli_arguments *arguments, const char *name, size_t *cursor);

/* Leaves `*out` alone if the option is absent. Complains and returns false if its value is not a
 * whole number from `min` to `max`. */
bool cli_number(const cli_arguments *arguments, const char *name, uint64_t min, uint64_t max,
                uint64_t *out);

/* --threads, or else the CPUs that the process may use. Complains and returns 0 if it is bad. */
unsigned cli_threads(const cli_arguments *arguments);

/* Writes a line to standard error, with any control character in it spelled out. Whatever comes
 * from a file or from the command line must go there this way. */
void cli_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* cli_say() with "phlat: " in front. Returns CLI_FAILED. */
int cli_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* cli_fail() with the message of a library error. A closed pipe gets no message. */
int cli_fail_with(const phlat_error *error);

/* cli_fail() with a pointer to the command's help. */
int cli_fail_usage(const cli_arguments *arguments, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Runs `body` with a new store and session, in the world of --world if that was given. */
int cli_with_session(const cli_arguments *arguments,
                     int (*body)(const cli_arguments *arguments, phlat_session *session));

#endif
