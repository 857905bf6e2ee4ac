#include "cli/check_common.h"

bool cli_open_codebase(const cli_arguments *arguments, codebase *code) {
    unsigned threads = cli_threads(arguments);
    if (threads == 0)
        return false;
    const char **excludes = KEEP_NEW(&code->pool, const char *, arguments->setting_count + 1);
    scope_request request = {.paths = arguments->operands,
                             .path_count = arguments->operand_count,
                             .excludes = excludes,
                             .root = cli_value(arguments, "root")};
    size_t cursor = 0;
    while ((excludes[request.exclude_count] = cli_next_value(arguments, "exclude", &cursor)))
        request.exclude_count++;

    phlat_error error;
    if (codebase_open(code, &request, threads, &error) == PHLAT_OK)
        return true;
    cli_fail_with(&error);
    return false;
}
