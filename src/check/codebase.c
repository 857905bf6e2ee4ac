#include "check/codebase.h"

#include <unistd.h>

#include "io/base/failure.h"

static bool is_excluded(void *where, const char *path) {
    return path_scope_excludes(where, path_scope_plain_path(path));
}

/* The front end works in the root, so that nothing it makes holds an absolute path. */
static phlat_status analyse_in_root(codebase *code, php_request request, phlat_error *error) {
    request.files =
        (file_request){code->scope.paths, code->scope.path_count, is_excluded, &code->scope};
    if (chdir(code->scope.root) != 0)
        return io_fail_system(error, code->scope.root, "enter");
    phlat_status status = php_analyse(code->store, &request, &code->analysis, error);
    if (chdir(code->scope.working_folder) != 0)
        return io_fail_system(error, code->scope.working_folder, "enter");
    return status;
}

phlat_status codebase_open(codebase *code, const path_scope_request *paths, php_request request,
                           phlat_error *error) {
    code->threads = request.threads;
    code->store = phlat_store_new();
    code->session = code->store ? phlat_session_new(code->store) : NULL;
    if (!code->session)
        return io_fail_memory(error);
    phlat_status status = path_scope_resolve(&code->pool, paths, &code->scope, error);
    if (status == PHLAT_OK)
        status = analyse_in_root(code, request, error);
    if (status != PHLAT_OK)
        return status;
    if (code->analysis->file_count == 0)
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0, "no PHP files in %s%s", paths->paths[0],
                       paths->path_count > 1 ? " or the other paths" : "");
    phlat_session_set_world(code->session, code->analysis->world);
    for (size_t i = 0; i < code->analysis->file_count; i++)
        code->checked_files += code->analysis->files[i].checked;
    return PHLAT_OK;
}

void codebase_close(codebase *code) {
    phlat_session_free(code->session);
    if (code->analysis)
        php_analysis_free(code->analysis);
    phlat_store_free(code->store);
    arena_free(&code->pool);
}

const char *codebase_path(const codebase *code, uint32_t file) {
    return path_scope_plain_path(code->analysis->files[file].path);
}

phlat_status codebase_failure(const codebase *code, phlat_error *error) {
    *error = *phlat_session_error(code->session);
    return error->status;
}

bool remark_hides_code(const php_remark *remark) {
    return remark->rule == PHP_RULE_SYNTAX || remark->rule == PHP_RULE_UNREADABLE_FILE ||
           remark->rule == PHP_RULE_LIMIT;
}
