#include "check/project/path_scope.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/base/failure.h"

/* What follows `folder` in `path`: "" if they are the same, NULL if `path` lies elsewhere. */
static const char *beneath(const char *folder, const char *path) {
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    if (strncmp(folder, path, length) != 0 || (path[length] != '/' && path[length] != '\0'))
        return NULL;
    return path + length + (path[length] == '/');
}

/* `folder` is absolute. Empty and "." steps of `path` are dropped. */
static char *joined(arena *pool, const char *folder, const char *path) {
    text whole = {0};
    text_add(&whole, path[0] == '/' || strcmp(folder, "/") == 0 ? "" : folder);
    while (*path) {
        size_t length = strcspn(path, "/");
        if (length > 1 || (length == 1 && path[0] != '.')) {
            text_put(&whole, '/');
            text_append(&whole, path, length);
        }
        path += length + (path[length] == '/');
    }
    text_add(&whole, whole.length ? "" : "/");
    return keep_text(pool, &whole);
}

static char *real_path(arena *pool, const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? keep_copy(pool, real, strlen(real)) : NULL;
}

/* A path that goes straight down from `folder` keeps its name, even if it leads through a link. */
static const char *absolute_path(arena *pool, const path_scope *where, const char *folder,
                                 const char *typed) {
    const char *real = real_path(pool, typed);
    const char *straight = joined(pool, where->working_folder, typed);
    return real && beneath(folder, straight) && !strstr(straight, "/..") ? straight : real;
}

/* The part that exists is resolved, and the rest is kept as it was typed. */
static const char *absent_path(arena *pool, const path_scope *where, const char *typed) {
    char *whole = joined(pool, where->working_folder, typed);
    for (size_t length = strlen(whole); length-- > 1;) {
        const char *real =
            whole[length] == '/' ? real_path(pool, keep_copy(pool, whole, length)) : NULL;
        if (real)
            return joined(pool, real, whole + length + 1);
    }
    return whole;
}

/* False at the top. */
static bool go_up(char *folder) {
    char *slash = strrchr(folder, '/');
    bool moved = slash[1] != '\0';
    slash[slash == folder] = '\0';
    return moved;
}

/* The first of the scope's paths that lies outside `folder`, or NULL. */
static const char *path_outside(const path_scope *where, const char *folder) {
    for (size_t i = 0; i < where->path_count; i++)
        if (!beneath(folder, where->paths[i]))
            return where->paths[i];
    return NULL;
}

static bool is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

static const char *default_root(arena *pool, const path_scope *where, const char *home) {
    if (home && !path_outside(where, home))
        return home;
    if (!path_outside(where, where->working_folder))
        return where->working_folder;
    char *common = joined(pool, "/", where->paths[0]);
    while ((!is_folder(common) || path_outside(where, common)) && go_up(common))
        continue;
    char *project = joined(pool, "/", common);
    do {
        if (access(joined(pool, project, "composer.json"), F_OK) == 0 ||
            access(joined(pool, project, ".git"), F_OK) == 0)
            return project;
    } while (go_up(project));
    return common;
}

/* Rewrites a pattern so that it starts with a slash if it matches from the root only. */
static const char *exclude_pattern(arena *pool, const path_scope *where, const char *typed) {
    const char *inside = typed[0] == '/' ? beneath(where->root, typed) : NULL;
    bool any_depth = strncmp(typed, "**/", 3) == 0;
    const char *slash = strchr(typed, '/');
    const char *pattern = joined(pool, "/", inside ? inside : typed + (any_depth ? 3 : 0));
    return any_depth || !slash || !slash[1] ? pattern + 1 : pattern;
}

phlat_status path_scope_resolve(arena *pool, const path_scope_request *request, path_scope *out,
                                phlat_error *error) {
    *out = (path_scope){.working_folder = real_path(pool, "."),
                        .paths = KEEP_NEW(pool, const char *, request->path_count),
                        .excludes = KEEP_NEW(pool, const char *, request->exclude_count),
                        .path_count = request->path_count,
                        .exclude_count = request->exclude_count};
    if (!out->working_folder)
        return io_fail_system(error, ".", "open");
    out->root = request->root ? real_path(pool, request->root) : out->working_folder;
    if (!out->root)
        return io_fail_system(error, request->root, "open");
    for (size_t i = 0; i < out->path_count; i++) {
        out->paths[i] = absolute_path(pool, out, out->root, request->paths[i]);
        if (!out->paths[i] && request->may_be_absent)
            out->paths[i] = absent_path(pool, out, request->paths[i]);
        if (!out->paths[i])
            return io_fail_system(error, request->paths[i], "open");
    }
    if (!request->root)
        out->root = default_root(pool, out, request->home);
    if (path_outside(out, out->root))
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0, "%s is not under the root, %s",
                       path_outside(out, out->root), out->root);
    for (size_t i = 0; i < out->path_count; i++) {
        const char *relative = beneath(out->root, out->paths[i]);
        out->paths[i] = relative && *relative ? relative : ".";
    }
    for (size_t i = 0; i < out->exclude_count; i++)
        out->excludes[i] = exclude_pattern(pool, out, request->excludes[i]);
    return PHLAT_OK;
}

const char *path_scope_plain_path(const char *path) {
    return strncmp(path, "./", 2) == 0 ? path + 2 : path;
}

const char *path_scope_locate(arena *pool, const path_scope *where, const char *path) {
    return joined(pool, where->root, path);
}

const char *path_scope_from_root(arena *pool, const path_scope *where, const char *typed) {
    const char *whole = joined(pool, where->working_folder, typed);
    const char *inside = beneath(where->root, whole);
    return inside && *inside ? inside : whole;
}

bool path_scope_holds(const path_scope *where, const char *path) {
    for (size_t i = 0; i < where->path_count; i++)
        if (strcmp(where->paths[i], ".") == 0 || beneath(where->paths[i], path))
            return true;
    return false;
}

static bool pattern_matches(const char *pattern, const char *path) {
    if (pattern[0] == '/')
        return fnmatch(pattern + 1, path, FNM_LEADING_DIR) == 0;
    while (fnmatch(pattern, path, FNM_LEADING_DIR) != 0) {
        path = strchr(path, '/');
        if (!path)
            return false;
        path++;
    }
    return true;
}

bool path_scope_excludes(const path_scope *where, const char *path) {
    for (size_t i = 0; i < where->exclude_count; i++)
        if (pattern_matches(where->excludes[i], path))
            return true;
    return false;
}
