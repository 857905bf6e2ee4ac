/* The parts of a composer.json that name paths. An entry of installed.json has the same form. */
#ifndef PHLAT_CHECK_PROJECT_MANIFEST_H
#define PHLAT_CHECK_PROJECT_MANIFEST_H

#include "check/project/folders.h"
#include "check/project/json_file.h"

typedef enum {
    AUTOLOAD_PSR4,
    AUTOLOAD_PSR0,
    AUTOLOAD_CLASSMAP,
    AUTOLOAD_FILE,
    AUTOLOAD_EXCLUSION /* Its path is a pattern. */
} autoload_kind;

typedef void autoload_listener(void *user, autoload_kind kind, slice prefix, const char *path);

/* Reports each path of an `autoload` section, which may be NULL, of the package in `folder`. */
void read_autoload(disk *d, const char *folder, const value *section, autoload_listener *each,
                   void *user);

/* Reports each folder with a composer.json that a repository of the type `path` names. */
void read_path_repositories(disk *d, const char *folder, const value *manifest,
                            void (*each)(void *user, const char *folder), void *user);

const char *manifest_path(disk *d, const char *folder);
bool has_manifest(disk *d, const char *folder);

/* The folder above, or NULL at the top of the file system or of a Git repository. */
const char *folder_above(disk *d, const char *folder);

#endif
