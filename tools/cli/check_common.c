#include "cli/check_common.h"

#include <stdio.h>

#include "check/findings/readable.h"
#include "check/project/php_version.h"
#include "cli/common/output_guard.h"

/* A source file may have any name and any start, if a link or composer.json leads to it. Only one
 * of an output's size can be that output. */
static phlat_status spare_sources(const cli_arguments *arguments, codebase *code,
                                  phlat_error *error) {
    cli_outputs outputs;
    cli_find_outputs(arguments, &outputs);
    for (const file_identity *output = outputs.files; output < outputs.files + outputs.count;
         output++) {
        for (uint32_t i = 0; output->size > 0 && i < code->analysis->file_count; i++) {
            if (code->analysis->files[i].size != output->size)
                continue;
            const char *path = path_scope_locate(&code->pool, &code->scope, codebase_path(code, i));
            if (overwrite_check_input(output, path, error) != PHLAT_OK)
                return error->status;
        }
    }
    return PHLAT_OK;
}

static bool read_php_version(const cli_arguments *arguments, unsigned *out) {
    const char *written = cli_value(arguments, "php");
    if (!written || (*out = php_version_named(slice_of(written))))
        return true;
    cli_fail_usage(arguments, "--php needs a version from 7.4 to 8.5, not '%s'", written);
    return false;
}

bool cli_open_codebase(const cli_arguments *arguments, php_request wanted, codebase *code) {
    wanted.threads = cli_threads(arguments);
    wanted.rules = default_rules();
    if (wanted.threads == 0 || !read_php_version(arguments, &wanted.php_version) ||
        !cli_choose_rules(arguments, &wanted.rules))
        return false;
    const char **excludes = KEEP_NEW(&code->pool, const char *, arguments->setting_count + 1);
    path_scope_request request = {.paths = arguments->operands,
                                  .path_count = arguments->operand_count,
                                  .excludes = excludes,
                                  .root = cli_value(arguments, "root")};
    size_t cursor = 0;
    while ((excludes[request.exclude_count] = cli_next_value(arguments, "exclude", &cursor)))
        request.exclude_count++;

    phlat_error error;
    if (codebase_open(code, &request, wanted, &error) == PHLAT_OK &&
        spare_sources(arguments, code, &error) == PHLAT_OK)
        return true;
    cli_fail_with(&error);
    return false;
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
