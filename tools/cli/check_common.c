#include "cli/check_common.h"

#include <stdio.h>

#include "check/findings/readable.h"
#include "check/project/php_version.h"
#include "check/rules/table/rule_choice.h"
#include "cli/common/output_guard.h"
#include "io/base/failure.h"

typedef struct {
    codebase *code;
    const file_identity *output;
    phlat_error *error;
    phlat_status status;
} output_check;

static void spare_input(void *user, const char *path) {
    output_check *check = user;
    if (check->status == PHLAT_OK)
        check->status = overwrite_check_input(
            check->output, path_scope_locate(&check->code->pool, &check->code->scope, path),
            check->error);
}

/* A source file may have any name and any start, if a link or composer.json leads to it. */
static phlat_status spare_inputs(const cli_arguments *arguments, const project_settings *settings,
                                 codebase *code, phlat_error *error) {
    cli_outputs outputs;
    cli_find_outputs(arguments, &outputs);
    output_check check = {code, outputs.files, error};
    for (; check.status == PHLAT_OK && check.output < outputs.files + outputs.count;
         check.output++) {
        if (check.output->size == 0)
            continue;
        check.status = overwrite_check_input(check.output, settings->file, error);
        php_analysis_each_input(code->analysis, spare_input, &check);
    }
    return check.status;
}

static bool read_php_version(const cli_arguments *arguments, unsigned *out) {
    const char *written = cli_value(arguments, "php");
    if (!written || (*out = php_version_named(slice_of(written))))
        return true;
    cli_fail_usage(arguments, "--php needs a version from 7.4 to 8.5, not '%s'", written);
    return false;
}

/* A flag takes the place of the setting of its name, and applies after the other. */
static bool choose_rules(const cli_arguments *arguments, const project_settings *settings,
                         rule_set *out) {
    rule_choice choice = {0};
    phlat_error error;
    for (setting which = SETTING_ENABLE; which <= SETTING_DISABLE; which++)
        for (const path_link *each = settings->values[which].first;
             each && !cli_flag(arguments, setting_name(which)); each = each->next)
            if (rule_choice_add(&choice, slice_of(each->path), which == SETTING_ENABLE, &error))
                return !cli_fail("%s: \"%s\": %s", settings->file, setting_name(which),
                                 error.message);
    *out = rule_choice_apply(&choice, default_rules());
    return cli_choose_rules(arguments, out);
}

static name_array values_of(const cli_arguments *arguments, const char *option, arena *pool) {
    const char **values = KEEP_NEW(pool, const char *, arguments->setting_count + 1);
    size_t count = 0, cursor = 0;
    while ((values[count] = cli_next_value(arguments, option, &cursor)))
        count++;
    return (name_array){values, count};
}

/* People write "module", ".module" and "*.module". */
static name_array read_extensions(const cli_arguments *arguments, arena *pool) {
    name_array lists = values_of(arguments, "extensions", pool);
    size_t most = 1, count = 0;
    for (size_t i = 0; i < lists.count; i++)
        most += strlen(lists.at[i]);
    const char **endings = KEEP_NEW(pool, const char *, most);
    for (size_t i = 0; i < lists.count; i++)
        for (slice rest = slice_of(lists.at[i]); rest.length > 0;) {
            slice word = slice_trim(slice_cut(&rest, ','));
            const char *ending = keep_copy(pool, word.at, word.length);
            endings[count] = ending + strspn(ending, "*.");
            count += *endings[count] != '\0';
        }
    return (name_array){endings, count};
}

static phlat_status read_standard_input(arena *pool, slice *out, phlat_error *error) {
    text whole = {0};
    char block[BUFSIZ];
    for (size_t got = sizeof block; got == sizeof block;) {
        got = fread(block, 1, sizeof block, stdin);
        text_append(&whole, block, got);
    }
    out->length = whole.length;
    out->at = keep_text(pool, &whole);
    return ferror(stdin) ? io_fail_system(error, "standard input", "read") : PHLAT_OK;
}

bool cli_open_codebase(const cli_arguments *arguments, const project_settings *settings,
                       php_request wanted, codebase *code) {
    wanted.threads = cli_threads(arguments);
    wanted.php_version = settings->php_version;
    wanted.oldest_php_version = settings->oldest_php_version;
    if (wanted.threads == 0 || !read_php_version(arguments, &wanted.php_version) ||
        !choose_rules(arguments, settings, &wanted.rules))
        return false;
    wanted.files.includes = values_of(arguments, "include", &code->pool);
    wanted.files.stubs = values_of(arguments, "stubs", &code->pool);
    wanted.files.extensions = read_extensions(arguments, &code->pool);
    name_array excludes = values_of(arguments, "exclude", &code->pool);
    bool is_whole = settings->file || settings->autoloaded.first;
    path_scope_request request = {.paths = arguments->operands,
                                  .path_count = arguments->operand_count,
                                  .excludes = excludes.at,
                                  .exclude_count = excludes.count,
                                  .root = cli_value(arguments, "root"),
                                  .home = is_whole ? settings->folder : NULL,
                                  .may_be_absent = cli_flag(arguments, "stdin-path")};
    phlat_error error;
    if ((request.may_be_absent && read_standard_input(&code->pool, &wanted.files.buffer, &error)) ||
        codebase_open(code, &request, wanted, &error) ||
        spare_inputs(arguments, settings, code, &error))
        return !cli_fail_with(&error);
    const project *found = code->analysis->project;
    if (found->missing_packages)
        cli_say("note: %s", found->missing_packages);
    if (found->passed_over)
        cli_say("note: %s", found->passed_over);
    return true;
}

void cli_report_unread_code(codebase *code) {
    for (size_t i = 0; i < code->analysis->remark_count; i++) {
        const php_remark *remark = &code->analysis->remarks[i];
        if (remark_hides_code(remark))
            fprintf(stderr, "%s:%u: note: %s\n",
                    readable_copy(&code->pool, codebase_path(code, remark->place.file)),
                    remark->place.line, readable_copy(&code->pool, remark->message));
    }
}
