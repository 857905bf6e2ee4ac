/* Files that may declare something, and that are looked at only when a name is sought in them.
 * Their folders are walked at the first question, and their texts are scanned at the first that
 * their names cannot answer. */
#ifndef PHLAT_CHECK_PROJECT_SOURCE_SET_H
#define PHLAT_CHECK_PROJECT_SOURCE_SET_H

#include "check/project/folders.h"
#include "check/project/name_scan.h"

typedef struct path_link {
    const char *path;
    struct path_link *next;
} path_link;

/* In the order in which they were added. All zeroes is empty. */
typedef struct {
    path_link *first, *last;
} path_list;

void path_list_add(disk *d, path_list *list, const char *path);

typedef struct {
    path_list roots;      /* Files and folders. */
    path_list exclusions; /* Patterns as in `exclude-from-classmap`, after a folder. */
    key_map barred;       /* Folders that are not entered, by identity. */
    bool walked, scanned;
    path_list files;
    key_map by_stem, by_declared_name;
} source_set;

void source_set_bar(disk *d, source_set *set, uint64_t folder);

/* The first of the files that are called as the class is, or NULL. Names have no namespace. */
const path_link *files_named(disk *d, source_set *set, slice name);

/* The same for the files that may declare a name. */
const path_link *files_declaring(disk *d, source_set *set, sought_kind kind, slice name);

#endif
