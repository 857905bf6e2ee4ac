#include "cli/common/command.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/common/huge_pages.h"
#include "cli/common/output_guard.h"
#include "core/base/memory.h"
#include "io/base/readable_text.h"

enum { HELP_COLUMN = 28, LONGEST_MESSAGE = 9000 };

static const cli_option COMMON_OPTIONS[] = {
    {"max-memory", "SIZE", "stop cleanly rather than use more, such as 512M or 4G"},
    {"help", NULL, "show this help", 'h'},
    {NULL}};

/* ---- Complaints ---- */

__attribute__((format(printf, 2, 0))) static void say(const char *prefix, const char *format,
                                                      va_list values) {
    char message[LONGEST_MESSAGE] = "", readable[READABLE_GROWTH * LONGEST_MESSAGE];
    bool cut = vsnprintf(message, sizeof message, format, values) >= (int)sizeof message;
    readable_write(readable, message, strlen(message));
    (void)fprintf(stderr, "%s%s%s\n", prefix, readable, cut ? "..." : "");
}

void cli_say(const char *format, ...) {
    va_list values;
    va_start(values, format);
    say("", format, values);
    va_end(values);
}

int cli_fail(const char *format, ...) {
    va_list values;
    va_start(values, format);
    say("phlat: ", format, values);
    va_end(values);
    return CLI_FAILED;
}

int cli_fail_with(const phlat_error *error) {
    if (error->status == PHLAT_ERR_IO && error->offset == EPIPE)
        return CLI_FAILED;
    return cli_fail("%s", error->message);
}

int cli_fail_usage(const cli_arguments *arguments, const char *format, ...) {
    va_list values;
    va_start(values, format);
    say("phlat: ", format, values);
    va_end(values);
    (void)fprintf(stderr, "Try 'phlat %s --help'.\n", arguments->command->name);
    return CLI_FAILED;
}

/* ---- Values ---- */

const char *cli_next_value(const cli_arguments *arguments, const char *name, size_t *cursor) {
    while (*cursor < arguments->setting_count) {
        const cli_setting *setting = &arguments->settings[(*cursor)++];
        if (strcmp(setting->option->name, name) == 0)
            return setting->value;
    }
    return NULL;
}

const char *cli_value(const cli_arguments *arguments, const char *name) {
    const char *last = NULL;
    size_t cursor = 0;
    for (const char *next; (next = cli_next_value(arguments, name, &cursor));)
        last = next;
    return last;
}

bool cli_flag(const cli_arguments *arguments, const char *name) {
    return cli_value(arguments, name) != NULL;
}

/* The number that `word` starts with. Returns what follows it, or NULL if there is none. */
static const char *read_number(const char *word, uint64_t *out) {
    char *end = NULL;
    errno = 0;
    *out = strtoull(word, &end, 10);
    return isdigit((unsigned char)word[0]) && errno == 0 ? end : NULL;
}

bool cli_number(const cli_arguments *arguments, const char *name, uint64_t min, uint64_t max,
                uint64_t *out) {
    const char *word = cli_value(arguments, name);
    if (!word)
        return true;
    uint64_t number = 0;
    const char *rest = read_number(word, &number);
    if (!rest || *rest || number < min || number > max) {
        cli_fail_usage(arguments, "--%s needs a number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                       name, min, max, word);
        return false;
    }
    *out = number;
    return true;
}

unsigned cli_threads(const cli_arguments *arguments) {
    uint64_t threads = 0;
    if (!cli_number(arguments, "threads", 1, PHLAT_MAX_THREADS, &threads))
        return 0;
    return threads ? (unsigned)threads : phlat_default_threads();
}

/* The library counts the blocks that it holds. The process also holds its code, its stacks, and the
 * gaps between those blocks. */
static size_t room_for_heap(size_t whole) {
    const size_t rest = ((size_t)6 << 20) + whole / 10;
    return whole > rest ? whole - rest : 1;
}

/* A size is a number of bytes, or of K, M, G or T, with or without a final B or iB. */
static bool limit_memory(const cli_arguments *arguments) {
    static const char units[] = "KMGT";
    const char *word = cli_value(arguments, "max-memory");
    if (!word)
        return true;
    uint64_t size = 0;
    const char *rest = read_number(word, &size);
    const char *unit = rest && *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    if (unit)
        rest++;
    if (!rest || (*rest && strcasecmp(rest, "B") != 0 && strcasecmp(rest, "iB") != 0) ||
        size == 0 || size > SIZE_MAX >> shift)
        return !cli_fail_usage(arguments, "--max-memory needs a size such as 512M, not '%s'", word);
    phlat_memory_set_limit(room_for_heap(size << shift));
    mem_name_limit("--max-memory", word);
    return true;
}

int cli_with_session(const cli_arguments *arguments,
                     int (*body)(const cli_arguments *arguments, phlat_session *session)) {
    const char *path = arguments->command->loads_world ? NULL : cli_value(arguments, "world");
    phlat_store *store = phlat_store_new();
    phlat_session *session = store ? phlat_session_new(store) : NULL;
    phlat_world *world = NULL;
    int status = CLI_FAILED;
    if (!session) {
        cli_fail("%s", mem_failure_message());
    } else if (path && phlat_world_load(session, path, &world) != PHLAT_OK) {
        cli_fail_with(phlat_session_error(session));
    } else {
        phlat_session_set_world(session, world);
        status = body(arguments, session);
    }
    phlat_session_free(session);
    phlat_world_free(world);
    phlat_store_free(store);
    return status;
}

/* ---- Help ---- */

static void show_options(const cli_option *options) {
    for (const cli_option *option = options; option && option->name; option++) {
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->argument ? option->argument : "");
        printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", option->help);
    }
}

static int show_help(const cli_command *command) {
    printf("Usage: phlat %s [OPTION...] %s\n\n", command->name, command->operands);
    printf("%c%s.\n\n", toupper((unsigned char)command->summary[0]), command->summary + 1);
    if (command->details)
        printf("%s\n", command->details);
    printf("Options:\n");
    show_options(command->options);
    show_options(COMMON_OPTIONS);
    return CLI_OK;
}

/* ---- Reading the command line ---- */

/* "-" is a file and "-1" is a type. */
static bool is_option(const char *word) {
    return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

/* Finds the option that `word` names. `*attached` gets the value of "--name=value" or "-nvalue". */
static const cli_option *find_option(const cli_option *options, const char *word,
                                     const char **attached) {
    for (const cli_option *option = options; option && option->name; option++) {
        size_t length = strlen(option->name);
        if (word[1] == option->letter && (!word[2] || option->argument)) {
            *attached = word[2] ? word + 2 : NULL;
            return option;
        }
        if (word[1] == '-' && strcspn(word + 2, "=") == length &&
            strncmp(word + 2, option->name, length) == 0) {
            *attached = word[2 + length] ? word + 3 + length : NULL;
            return option;
        }
    }
    return NULL;
}

/* Reads the option at `words[0]`. Returns how many words it took, or 0 after complaining. */
static int read_option(cli_arguments *arguments, char **words) {
    const char *attached = NULL;
    const cli_option *option = find_option(arguments->command->options, words[0], &attached);
    if (!option)
        option = find_option(COMMON_OPTIONS, words[0], &attached);
    if (!option) {
        cli_fail_usage(arguments, "unknown option '%s'", words[0]);
        return 0;
    }
    bool takes_next = option->argument && !attached;
    if ((takes_next && !words[1]) || (attached && !option->argument)) {
        cli_fail_usage(arguments, "--%s %s value", option->name, attached ? "takes no" : "needs a");
        return 0;
    }
    const char *value = takes_next ? words[1] : attached;
    arguments->settings[arguments->setting_count++] = (cli_setting){option, value ? value : ""};
    return takes_next ? 2 : 1;
}

static bool read_words(cli_arguments *arguments, char **words) {
    bool options_ended = false;
    while (*words) {
        int taken = 1;
        if (options_ended || !is_option(*words))
            arguments->operands[arguments->operand_count++] = *words;
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else
            taken = read_option(arguments, words);
        if (taken == 0)
            return false;
        words += taken;
    }
    return true;
}

static int run_command(const cli_arguments *arguments) {
    const cli_command *command = arguments->command;
    if (cli_flag(arguments, "help"))
        return show_help(command);
    if (arguments->operand_count < command->min_operands)
        return cli_fail_usage(arguments, "%s needs %s", command->name, command->operands);
    if (arguments->operand_count > command->max_operands)
        return cli_fail_usage(arguments, "unexpected argument '%s'",
                              arguments->operands[command->max_operands]);
    if (!cli_allow_outputs(arguments) || !limit_memory(arguments))
        return CLI_FAILED;
    if (!cli_flag(arguments, "max-memory"))
        cli_use_huge_pages();
    return command->run ? command->run(arguments)
                        : cli_with_session(arguments, command->run_in_session);
}

static int read_and_run(const cli_command *command, char **words, const char **operands,
                        cli_setting *settings) {
    cli_arguments arguments = {.command = command, .operands = operands, .settings = settings};
    return read_words(&arguments, words) ? run_command(&arguments) : CLI_FAILED;
}

/* Most command lines are short, and spare the process the start of libc's heap. */
int cli_dispatch(const cli_command *command, int count, char **words) {
    enum { FEW = 32 };
    if (count < FEW)
        return read_and_run(command, words, (const char *[FEW]){0}, (cli_setting[FEW]){{0}});
    const char **operands = (const char **)calloc((size_t)count + 1, sizeof *operands);
    cli_setting *settings = calloc((size_t)count + 1, sizeof *settings);
    int status = operands && settings ? read_and_run(command, words, operands, settings)
                                      : cli_fail("out of memory");
    free((void *)operands);
    free(settings);
    return status;
}
