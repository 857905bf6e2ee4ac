#include "cli/project_options.h"

#include "check/base/keep.h"
#include "cli/common/output_guard.h"

typedef struct {
    cli_arguments whole;
    arena pool;
} merging;

static size_t length_of(const path_list *list) {
    size_t length = 0;
    for (const path_link *each = list->first; each; each = each->next)
        length++;
    return length;
}

static void add_operand(merging *m, const char *path) {
    m->whole.operands[m->whole.operand_count++] = path;
}

static void add_option(merging *m, const char *name, const char *given) {
    for (const cli_option *option = m->whole.command->options; option->name; option++)
        if (strcmp(option->name, name) == 0)
            m->whole.settings[m->whole.setting_count++] = (cli_setting){option, given};
}

/* Makes the lists anew, with room for more. */
static void make_room(merging *m, size_t more) {
    cli_arguments old = m->whole;
    m->whole.operands = KEEP_NEW(&m->pool, const char *, old.operand_count + more + 1);
    m->whole.settings = KEEP_NEW(&m->pool, cli_setting, old.setting_count + more + 1);
    for (size_t i = 0; i < old.operand_count; i++)
        m->whole.operands[i] = old.operands[i];
    for (size_t i = 0; i < old.setting_count; i++)
        m->whole.settings[i] = old.settings[i];
}

/* --paths gives operands, and so does --stdin-path in the place of "-". */
static bool gather_operands(merging *m, const cli_arguments *given) {
    const char *buffer_path = cli_value(given, "stdin-path");
    make_room(m, given->setting_count);
    size_t cursor = 0;
    for (const char *path; (path = cli_next_value(given, "paths", &cursor));)
        add_operand(m, path);
    size_t dashes = 0;
    for (size_t i = 0; i < m->whole.operand_count; i++)
        dashes += strcmp(m->whole.operands[i], "-") == 0;
    if (!buffer_path)
        return dashes == 0 ||
               !cli_fail_usage(given, "to read standard input, name it with --stdin-path FILE");
    if (m->whole.operand_count > dashes)
        return !cli_fail_usage(given, "--stdin-path takes no PATH but -");
    m->whole.operand_count = 0;
    add_operand(m, buffer_path);
    return true;
}

static void add_settings(merging *m, const cli_arguments *given, const project_settings *found) {
    size_t more = length_of(&found->autoloaded) + 1;
    for (setting which = 0; which < SETTING_COUNT; which++)
        more += length_of(&found->values[which]);
    make_room(m, more);
    for (setting which = SETTING_INCLUDE; which < SETTING_ENABLE; which++)
        for (const path_link *each = found->values[which].first;
             each && !cli_flag(given, setting_name(which)); each = each->next)
            add_option(m, setting_name(which), each->path);
    /* When a part of the project is checked, the rest of it still gives declarations. */
    const path_link *paths = found->values[SETTING_PATHS].first;
    if (m->whole.operand_count > 0) {
        for (; paths; paths = paths->next)
            add_option(m, "include", paths->path);
        return;
    }
    for (paths = paths ? paths : found->autoloaded.first; paths; paths = paths->next)
        add_operand(m, paths->path);
    if (m->whole.operand_count == 0)
        add_operand(m, ".");
}

int cli_with_project(const cli_arguments *arguments, cli_project_command *body) {
    merging m = {*arguments};
    project_settings found = {0};
    phlat_error error;
    int status = CLI_FAILED;
    bool ready = gather_operands(&m, arguments);
    if (ready && settings_find(m.whole.operands, m.whole.operand_count, &found, &error))
        ready = !cli_fail_with(&error);
    if (ready)
        add_settings(&m, arguments, &found);
    if (ready && cli_allow_outputs(&m.whole))
        status = body(&m.whole, &found);
    arena_free(&found.disk.pool);
    arena_free(&m.pool);
    return status;
}
