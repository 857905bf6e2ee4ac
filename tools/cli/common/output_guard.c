#include "cli/common/output_guard.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/packed/log_reader.h"

static void add_output(cli_outputs *out, const cli_option *option, const char *path) {
    if (path && out->count < CLI_MAX_OUTPUTS) {
        out->options[out->count] = option;
        out->files[out->count++] = overwrite_identify(path);
    }
}

void cli_find_outputs(const cli_arguments *arguments, cli_outputs *out) {
    out->count = 0;
    for (const cli_option *option = arguments->command->options; option->name; option++)
        if (option->file >= CLI_WRITES)
            add_output(out, option, cli_value(arguments, option->name));
    if (!cli_flag(arguments, "output"))
        add_output(out, NULL, "-");
}

/* ---- The inputs that may be replaced ---- */

static phlat_status try_is_cache(phlat_session *s, log_reader *reader, bool *out) {
    SESSION_TRY(s);
    log_open(s, reader);
    *out = log_is_packed(reader) && reader->packed.header.content == CONTENT_CACHE;
    return SESSION_DONE(s);
}

static bool is_cache(const char *path) {
    phlat_store *store = phlat_store_new();
    phlat_session *s = store ? phlat_session_new(store) : NULL;
    log_reader reader = {&path, 1};
    bool found = false;
    found = s && try_is_cache(s, &reader, &found) == PHLAT_OK && found;
    log_reader_free(&reader);
    phlat_session_free(s);
    phlat_store_free(store);
    return found;
}

/* The new file must be of the old one's kind, and must take its place whole. */
static bool may_replace_operand(const cli_arguments *arguments, cli_file_use use,
                                const file_identity *output) {
    if (output->state != FILE_PRESENT || output->is_stream)
        return false;
    if (use == CLI_REWRITES_LOG)
        return arguments->operand_count == 1 && !is_cache(output->path);
    return use == CLI_EXTENDS_CACHE && is_cache(output->path);
}

/* ---- Checking ---- */

static phlat_status check_inputs(const cli_arguments *arguments, cli_file_use use,
                                 const file_identity *output, phlat_error *error) {
    for (size_t i = 0; arguments->command->reads_operands && i < arguments->operand_count; i++)
        if (overwrite_check_input(output, arguments->operands[i], error) != PHLAT_OK &&
            !may_replace_operand(arguments, use, output))
            return error->status;
    for (const cli_option *option = arguments->command->options; option->name; option++) {
        bool is_read =
            option->file == CLI_READS || (option->file == CLI_UPDATES && use != CLI_UPDATES);
        if (is_read &&
            overwrite_check_input(output, cli_value(arguments, option->name), error) != PHLAT_OK)
            return error->status;
    }
    return PHLAT_OK;
}

static phlat_status check_output(const cli_arguments *arguments, const cli_outputs *all,
                                 size_t index, phlat_error *error) {
    const file_identity *output = &all->files[index];
    cli_file_use use = all->options[index] ? all->options[index]->file : CLI_WRITES;
    phlat_status status = use == CLI_UPDATES ? overwrite_check_php_unless_json(output, error)
                                             : overwrite_check_php(output, error);
    if (status == PHLAT_OK)
        status = check_inputs(arguments, use, output, error);
    for (size_t i = index + 1; status == PHLAT_OK && i < all->count; i++)
        status = overwrite_check_pair(output, &all->files[i], error);
    return status;
}

bool cli_allow_outputs(const cli_arguments *arguments) {
    cli_outputs all;
    cli_find_outputs(arguments, &all);
    for (size_t i = 0; i < all.count; i++) {
        phlat_error error;
        if (check_output(arguments, &all, i, &error) == PHLAT_OK)
            continue;
        if (all.options[i])
            return !cli_fail_usage(arguments, "--%s %s", all.options[i]->name, error.message);
        return !cli_fail_with(&error);
    }
    return true;
}

/* ---- Terminals ---- */

bool cli_is_terminal(const char *path) {
    struct stat facts;
    if (strcmp(path, "-") == 0)
        return isatty(STDOUT_FILENO);
    /* Opening a FIFO would disturb its reader. */
    if (stat(path, &facts) != 0 || !S_ISCHR(facts.st_mode))
        return false;
    int descriptor = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool terminal = isatty(descriptor);
    close(descriptor);
    return terminal;
}

bool cli_allow_binary(const cli_arguments *arguments, const char *path) {
    return !cli_is_terminal(path) ||
           !cli_fail_usage(arguments, "a packed file is not for a terminal; name a file for it");
}
