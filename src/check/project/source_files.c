#include "check/project/source_files.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check/project/composer_json.h"
#include "check/project/source_text.h"

/* A file that can be reached in several ways is taken by the earliest of these. */
typedef enum { WAY_DIRECT, WAY_LINKED, WAY_DEPENDENCY, WAY_COUNT } way;

typedef struct pending {
    const char *path;
    struct pending *next;
} pending;

typedef struct {
    worker *w;
    const file_request *request;
    file_list *found;
    key_map seen; /* By device and inode. */
    pending *first[WAY_COUNT], **next[WAY_COUNT];
} finder;

static const char *join_path(worker *w, const char *folder, const char *name) {
    size_t length = strlen(folder);
    return pool_format(w->s, &w->keep, "%s%s%s", folder,
                       length > 0 && folder[length - 1] == '/' ? "" : "/", name);
}

static void postpone(finder *f, way how, const char *path) {
    pending *added = LASTING(f->w, pending, 1);
    added->path = path;
    *f->next[how] = added;
    f->next[how] = &added->next;
}

/* ---- composer.json ---- */

static const char *path_in_manifest(worker *w, const char *folder, slice written) {
    const char *path = pool_format(w->s, &w->keep, "%.*s", SLICE_FORMAT(written));
    return *path == '/' ? path : join_path(w, folder, path);
}

typedef struct {
    finder *f;
    const char *folder;
} package;

static void add_autoloaded(void *user, slice path) {
    package *p = user;
    postpone(p->f, WAY_DEPENDENCY, path_in_manifest(p->f->w, p->folder, path));
}

/* Returns the path of the folder's vendor folder, or NULL if it has no composer.json. With
 * `autoload`, the package's own sources are postponed, to give declarations. */
static const char *open_package(finder *f, const char *folder, bool autoload) {
    slice json = {0};
    uint8_t bom_length;
    if (load_source_text(f->w->s, &f->w->keep, join_path(f->w, folder, "composer.json"), &json,
                         &bom_length))
        return NULL;
    slice vendor = read_composer_json(json, &f->w->keep, autoload ? add_autoloaded : NULL,
                                      &(package){f, folder});
    return path_in_manifest(f->w, folder, vendor);
}

/* A part of a package is checked with the declarations of all of it. */
static void add_enclosing_package(finder *f, const char *path) {
    char folder[PATH_MAX];
    if (!realpath(path, folder) || access(join_path(f->w, folder, "composer.json"), F_OK) == 0)
        return;
    for (char *slash; (slash = strrchr(folder, '/')) && slash > folder;) {
        *slash = '\0';
        const char *vendor = open_package(f, folder, true);
        if (vendor) {
            postpone(f, WAY_DEPENDENCY, vendor);
            return;
        }
    }
}

/* ---- Walking ---- */

static uint64_t identity(const struct stat *status) {
    return ((uint64_t)status->st_dev << 44 ^ (uint64_t)status->st_ino) + 1;
}

static void add_file(finder *f, const char *path, way how, size_t size, const char *unreadable) {
    const file_request *request = f->request;
    bool checked = how != WAY_DEPENDENCY &&
                   !(request->is_excluded && request->is_excluded(request->user, path));
    *PUSH(f->w->s, *f->found) = (listed_file){path, size, checked, unreadable};
}

static bool has_php_ending(const char *name) {
    const char *dot = strrchr(name, '.');
    slice ending = slice_of(dot ? dot : "");
    return slice_is(ending, ".php") || slice_is(ending, ".phtml") || slice_is(ending, ".inc");
}

/* Whether a link leads to its own folder or to one above, where following it would only stray. */
static bool leads_up(const char *folder, const char *link) {
    char from[PATH_MAX], to[PATH_MAX];
    if (!realpath(folder, from) || !realpath(link, to))
        return true;
    size_t length = strlen(to);
    return length == 1 ||
           (strncmp(from, to, length) == 0 && (from[length] == '/' || from[length] == '\0'));
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* The names in a folder, in order and ending in NULL; or NULL, with errno set. */
static const char **list_folder(worker *w, const char *folder) {
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, by_name);
    if (count < 0)
        return NULL;
    const char **names = LASTING(w, const char *, count + 1);
    for (int i = 0; i < count; i++) {
        names[i] = pool_copy(w->s, &w->keep, entries[i]->d_name, strlen(entries[i]->d_name) + 1);
        free(entries[i]);
    }
    free(entries);
    return names;
}

static void visit(finder *f, const char *path, way how, uint64_t vendor);

/* `vendor` is the identity of the vendor folder that the nearest composer.json names, or 0. */
static void visit_folder(finder *f, const char *folder, way how, uint64_t vendor) {
    const char **names = list_folder(f->w, folder);
    if (!names) {
        add_file(f, folder, how, 0, strerrordesc_np(errno));
        return;
    }
    struct stat status, link;
    const char *named = how == WAY_DEPENDENCY ? NULL : open_package(f, folder, false);
    if (named && stat(named, &status) == 0) {
        vendor = identity(&status);
        postpone(f, WAY_DEPENDENCY, named);
    }
    for (; *names; names++) {
        const char *name = *names, *path = join_path(f->w, folder, name);
        if (name[0] == '.' || strcmp(name, "node_modules") == 0 || stat(path, &status) != 0 ||
            !(S_ISDIR(status.st_mode) || (S_ISREG(status.st_mode) && has_php_ending(name))))
            continue;
        bool linked = lstat(path, &link) == 0 && S_ISLNK(link.st_mode);
        if (linked && leads_up(folder, path))
            continue;
        if (identity(&status) == vendor || (!named && strcmp(name, "vendor") == 0))
            postpone(f, WAY_DEPENDENCY, path);
        else if (linked && how == WAY_DIRECT)
            postpone(f, WAY_LINKED, path);
        else
            visit(f, path, how, vendor);
    }
}

static void visit(finder *f, const char *path, way how, uint64_t vendor) {
    struct stat status;
    if (stat(path, &status) != 0)
        return;
    void **seen = map_place(f->w->s, &f->w->keep, &f->seen, identity(&status));
    if (*seen)
        return;
    *seen = f;
    if (S_ISDIR(status.st_mode))
        visit_folder(f, path, how, vendor);
    else
        add_file(f, path, how, (size_t)status.st_size, NULL);
}

static int by_path(const void *a, const void *b) {
    return strcmp(((const listed_file *)a)->path, ((const listed_file *)b)->path);
}

void find_files(worker *w, const file_request *request, file_list *found) {
    finder f = {w, request, found};
    for (way how = 0; how < WAY_COUNT; how++)
        f.next[how] = &f.first[how];
    for (size_t i = 0; i < request->path_count; i++) {
        const char *path = request->paths[i];
        if (access(path, R_OK) != 0)
            session_fail(w->s, PHLAT_ERR_IO, "%s: %s", path, strerrordesc_np(errno));
        postpone(&f, WAY_DIRECT, pool_copy(w->s, &w->keep, path, strlen(path) + 1));
        add_enclosing_package(&f, path);
    }
    for (way how = 0; how < WAY_COUNT; how++)
        for (const pending *next = f.first[how]; next; next = next->next)
            visit(&f, next->path, how, 0);
    if (found->count > 1)
        qsort(found->at, found->count, sizeof *found->at, by_path);
}
