/* What Composer knows of a project: its own packages, by their composer.json, and the libraries in
 * their vendor folders. A file of Composer's that cannot be read fails through the session. */
#ifndef PHLAT_CHECK_PROJECT_COMPOSER_H
#define PHLAT_CHECK_PROJECT_COMPOSER_H

#include "check/project/autoloader.h"

/* All zeroes is empty. */
typedef struct {
    autoloader loader;
    key_map packages;          /* The project's own, by the identity of their folders. */
    key_map vendor_folders;    /* From their identities to the folders of their projects. */
    key_map generated_folders; /* By identity. They are passed over unless they are named. */
    key_map present;           /* The names of the packages that are there, in any way. */
    path_list required;        /* Names of packages. */
    path_list own_files, library_files; /* What `files` always loads. */
    path_list records;                  /* The JSON files that were read. */
    struct library_alias *aliases;      /* Those that libraries ask their framework to make. */
    bool is_mapped; /* The vendor folder that is being opened has a generated class map. */
} composer;

typedef struct library_alias {
    slice alias, original;
    struct library_alias *next;
} library_alias;

/* Takes in the package that holds `path`, and the monorepo around that. */
void composer_open_around(composer *c, const char *path);

/* Takes in the package in a folder that has a composer.json, and its path repositories. */
void composer_open_package(composer *c, const char *folder);

/* `base` is the folder of the project that it serves. */
void composer_add_vendor(composer *c, const char *folder, const char *base);

/* Takes in the libraries, once all the project's own packages are open. */
void composer_open_libraries(composer *c);

bool composer_has_package(const composer *c, slice name);

/* A sentence about the packages that are required and not installed, or NULL if there are none. */
const char *composer_describe_missing(composer *c);

#endif
