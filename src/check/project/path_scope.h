/* Which files a command is about, and what it calls them.
 *
 * Every path in a finding, a baseline or a log is relative to one folder, the root. Unless it is
 * given, the root is the folder of the settings, or else the working folder. If that does not hold
 * all the paths, it is the nearest folder around them with a composer.json or a .git, or else the
 * nearest that holds them all. */
#ifndef PHLAT_CHECK_PROJECT_PATH_SCOPE_H
#define PHLAT_CHECK_PROJECT_PATH_SCOPE_H

#include "check/base/keep.h"
#include "phlat.h"

typedef struct {
    const char *const *paths; /* As the user typed them. */
    const char *const *excludes;
    size_t path_count, exclude_count;
    const char *root;   /* Or NULL. */
    const char *home;   /* The root if none is given and this holds all the paths; or NULL. */
    bool may_be_absent; /* The paths need not exist. */
} path_scope_request;

typedef struct {
    const char *root, *working_folder; /* Both absolute. */
    const char **paths;                /* From the root, which itself is ".". */
    const char **excludes;
    size_t path_count, exclude_count;
} path_scope;

phlat_status path_scope_resolve(arena *pool, const path_scope_request *request, path_scope *out,
                                phlat_error *error);

/* `path` without any leading "./". */
const char *path_scope_plain_path(const char *path);

/* The absolute form of a path from the root. */
const char *path_scope_locate(arena *pool, const path_scope *where, const char *path);

/* The form that a typed path has for a process that works in the root. */
const char *path_scope_from_root(arena *pool, const path_scope *where, const char *typed);

/* Whether a path from the root is one of the scope's, or lies under one. */
bool path_scope_holds(const path_scope *where, const char *path);

/* As in .gitignore, a pattern matches a file or a folder above it: from the root if it has a slash
 * before its end, and otherwise at any depth. `*` also matches slashes. */
bool path_scope_excludes(const path_scope *where, const char *path);

#endif
