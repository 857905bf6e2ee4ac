/* Finding the PHP files of a request: those to read at once, and where to look for the rest. */
#ifndef PHLAT_CHECK_PROJECT_SOURCE_FILES_H
#define PHLAT_CHECK_PROJECT_SOURCE_FILES_H

#include "check/project/composer.h"
#include "check/project/file_role.h"

typedef struct {
    const char *const *at;
    size_t count;
} name_array;

typedef struct {
    const char *const *paths; /* Files and folders. */
    size_t path_count;
    /* Whether the file with this path should give declarations only. It may be NULL. */
    bool (*is_excluded)(void *user, const char *path);
    void *user;
    name_array includes, stubs; /* Files and folders. */
    name_array extensions;      /* Without their dots. */
    slice buffer; /* If it has an address, this is the text of the only path. A NUL follows it. */
} file_request;

typedef struct {
    const char *path; /* A path of the request, followed by the way from there. */
    size_t size;
    bool checked;           /* Otherwise it only gives declarations. */
    const char *unreadable; /* Why it cannot be read, if that is known already. */
    file_role role;
    uint64_t identity; /* Or 0. */
    slice text;        /* If it has an address, the file is not read from the disk. */
} listed_file;

/* All zeroes is empty. */
typedef struct {
    composer composer;
    VECTOR(listed_file) files; /* In the order of their paths. */
    size_t excluded_count;
    const char *missing_packages, *passed_over; /* Sentences for the user, or NULL. */
} project;

/* Fills an empty project. It fails if a path does not exist. */
void find_files(phlat_session *s, const file_request *request, project *found);

/* Calls `each` with the files that were read, or listed to be read if needed, besides `files`. */
void project_each_input(const project *found, void (*each)(void *user, const char *path),
                        void *user);

void project_free(project *found);

#endif
