/* A code base as the front end read it: what `extract` writes out and `check` judges. */
#ifndef PHLAT_CHECK_CODEBASE_H
#define PHLAT_CHECK_CODEBASE_H

#include "check/analyse.h"
#include "check/project/path_scope.h"

typedef struct {
    arena pool;
    path_scope scope;
    phlat_store *store;
    phlat_session *session; /* In the code base's world. */
    php_analysis *analysis;
    slice buffer; /* If it has an address, the text of the one file that is checked. */
    size_t checked_files;
    unsigned threads;
} codebase;

/* Fills the zeroed `code`, which needs closing even after a failure. `paths` stands in for the
 * paths of `request`, whose other paths are as they were typed. */
phlat_status codebase_open(codebase *code, const path_scope_request *paths, php_request request,
                           phlat_error *error);
void codebase_close(codebase *code);

/* The path of a file from the root. */
const char *codebase_path(const codebase *code, uint32_t file);

/* Copies the session's error, and returns its status. */
phlat_status codebase_failure(const codebase *code, phlat_error *error);

/* Whether the remark is about code that could not be read, and so was not checked. */
bool remark_hides_code(const php_remark *remark);

#endif
