/* Finding the PHP files of a request. */
#ifndef PHLAT_CHECK_PROJECT_SOURCE_FILES_H
#define PHLAT_CHECK_PROJECT_SOURCE_FILES_H

#include "check/base/worker.h"

typedef struct {
    const char *const *paths; /* Files and folders. */
    size_t path_count;
    /* Whether the file with this path should give declarations only. It may be NULL. */
    bool (*is_excluded)(void *user, const char *path);
    void *user;
} file_request;

typedef struct {
    const char *path; /* A path of the request, followed by the way from there. */
    size_t size;
    bool checked; /* Otherwise it only gives declarations: it is a library's, or excluded. */
    const char *unreadable; /* Why it cannot be read, if that is known already. */
} listed_file;

typedef VECTOR(listed_file) file_list;

/* Fills an empty list, in the order of the paths. It fails if a path does not exist. */
void find_files(worker *w, const file_request *request, file_list *found);

#endif
