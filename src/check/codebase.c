#include "check/codebase.h"

#include <unistd.h>

#include "io/base/failure.h"

static bool is_excluded(void *where, const char *path) {
    return path_scope_excludes(where, path_scope_plain_path(path));
}

static name_array from_root(codebase *code, name_array typed) {
    const char **paths = KEEP_NEW(&code->pool, const char *, typed.count + 1);
    for (size_t i = 0; i < typed.count; i++)
        paths[i] = path_scope_from_root(&code->pool, &code->scope, typed.at[i]);
    return (name_array){paths, typed.count};
}

/* The front end works in the root, so that nothing it makes holds an absolute path. */
static phlat_status analyse_in_root(codebase *code, php_request request, phlat_error *error) {
    request.files.paths = code->scope.paths;
    request.files.path_count = code->scope.path_count;
    request.files.is_excluded = is_excluded;
    request.files.user = &code->scope;
    request.files.includes = from_root(code, request.files.includes);
    request.files.stubs = from_root(code, request.files.stubs);
    code->buffer = request.files.buffer;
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
    for (size_t i = 0; i < code->analysis->file_count; i++)
        code->checked_files += code->analysis->files[i].checked;
    const project *found = code->analysis->project;
    if (code->checked_files + found->excluded_count == 0 && found->passed_over)
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0, "%s", found->passed_over);
    if (code->checked_files + found->excluded_count == 0)
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0, "no PHP files in %s%s", paths->paths[0],
                       paths->path_count > 1 ? " or the other paths" : "");
    phlat_session_set_world(code->session, code->analysis->world);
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
