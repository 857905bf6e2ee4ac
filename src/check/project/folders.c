#include "check/project/folders.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>

uint64_t path_key(const char *path) {
    return exact_key(slice_of(path + (path[0] == '.' && path[1] == '/' ? 2 : 0)));
}

uint64_t identity_of(const struct stat *status) {
    return ((uint64_t)status->st_dev << 44 ^ (uint64_t)status->st_ino) + 1;
}

uint64_t identity_at(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? identity_of(&status) : 0;
}

bool is_folder_at(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *join_path(disk *d, const char *folder, slice path) {
    while (slice_starts(path, "./"))
        path = slice_from(path, 2);
    while (path.length > 1 && slice_end(path)[-1] == '/')
        path.length--;
    if (path.length == 0 || slice_is(path, "."))
        return folder;
    size_t length = slice_starts(path, "/") ? 0 : strlen(folder);
    char *joined = pool_take(d->s, &d->pool, length + path.length + 2);
    if (length > 0)
        memcpy(joined, folder, length + 1);
    if (length > 0 && folder[length - 1] != '/')
        joined[length++] = '/';
    memcpy(joined + length, path.at, path.length);
    return joined;
}

const char *folder_around(disk *d, const char *path) {
    char *cut = pool_copy(d->s, &d->pool, path, strlen(path) + 1);
    while (!is_folder_at(cut)) {
        char *slash = strrchr(cut, '/');
        if (!slash)
            return ".";
        slash[slash == cut] = '\0';
    }
    const char *plain = join_path(d, "", slice_of(cut));
    return *plain ? plain : ".";
}

slice file_ending(const char *name) {
    const char *dot = strrchr(name, '.');
    return slice_of(dot ? dot + 1 : "");
}

bool has_php_ending(const disk *d, const char *name) {
    slice ending = file_ending(name);
    for (size_t i = 0; i < d->extension_count; i++)
        if (slice_is(ending, d->extensions[i]))
            return true;
    return slice_is(ending, "php") || slice_is(ending, "phtml") || slice_is(ending, "inc");
}

bool link_leads_up(const char *folder, const char *link) {
    char from[PATH_MAX], to[PATH_MAX];
    if (!realpath(folder, from) || !realpath(link, to))
        return true;
    size_t length = strlen(to);
    return length == 1 ||
           (strncmp(from, to, length) == 0 && (from[length] == '/' || from[length] == '\0'));
}

bool is_among_doubles(const char *path) {
    static const char *const NAMES[] = {"stub", "stubs", "test", "tests", "fixture", "fixtures"};
    for (slice rest = slice_of(path); rest.length > 0;) {
        slice step = slice_cut(&rest, '/');
        const char *dash = step.length ? memrchr(step.at, '-', step.length) : NULL;
        for (size_t i = 0; i < COUNT_OF(NAMES) && rest.length > 0; i++)
            if (slice_is(dash ? slice_between(dash + 1, slice_end(step)) : step, NAMES[i]))
                return true;
    }
    return false;
}

/* ---- Listing ---- */

static int by_name(const void *a, const void *b) {
    return strcmp(((const folder_entry *)a)->name, ((const folder_entry *)b)->name);
}

/* False for what is neither a regular file nor a folder. */
static bool describe_entry(DIR *folder, const struct dirent *found, folder_entry *out) {
    struct stat status;
    *out = (folder_entry){.is_folder = found->d_type == DT_DIR};
    if (found->d_type == DT_DIR || found->d_type == DT_REG)
        return true;
    out->is_link = fstatat(dirfd(folder), found->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
                   S_ISLNK(status.st_mode);
    if (fstatat(dirfd(folder), found->d_name, &status, 0) != 0)
        return false;
    out->is_folder = S_ISDIR(status.st_mode);
    return out->is_folder || S_ISREG(status.st_mode);
}

/* False if memory runs out. It does not fail through the session, since the folder is open. */
static bool read_entries(disk *d, DIR *folder, folder_listing *out) {
    uint32_t capacity = 0;
    folder_entry entry;
    for (const struct dirent *found; (found = readdir(folder));) {
        if (found->d_name[0] == '.' || !describe_entry(folder, found, &entry))
            continue;
        size_t size = strlen(found->d_name) + 1;
        char *name = arena_alloc(&d->pool, size);
        folder_entry *room = out->entries;
        if (out->count == capacity) {
            capacity = capacity * 2 + 16;
            room = arena_alloc(&d->pool, capacity * sizeof *room);
        }
        if (!name || !room)
            return false;
        if (room != out->entries && out->count > 0)
            memcpy(room, out->entries, out->count * sizeof *room);
        entry.name = memcpy(name, found->d_name, size);
        out->entries = room;
        room[out->count++] = entry;
    }
    return true;
}

const folder_listing *list_folder(disk *d, const char *path) {
    uint64_t key = path_key(path);
    folder_listing *made = map_get(&d->folders, key);
    if (made)
        return made;
    made = ON_DISK(d, folder_listing);
    DIR *folder = opendir(path);
    made->failure = folder ? 0 : errno;
    bool whole = !folder || read_entries(d, folder, made);
    if (folder)
        closedir(folder);
    if (!whole)
        session_fail_memory(d->s);
    if (made->count > 1)
        qsort(made->entries, made->count, sizeof *made->entries, by_name);
    map_reserve(d->s, &d->pool, &made->by_name, made->count);
    for (uint32_t i = made->count; i-- > 0;) {
        folder_entry *each = &made->entries[i];
        void **place = map_place(d->s, &d->pool, &made->by_name, folded_key(slice_of(each->name)));
        each->twin = *place;
        *place = each;
    }
    *map_place(d->s, &d->pool, &d->folders, key) = made;
    return made;
}

/* ---- Wildcards ---- */

static const char *escape_wildcards(disk *d, const char *path) {
    char *escaped = pool_take(d->s, &d->pool, strlen(path) * 2 + 1), *end = escaped;
    for (; *path; *end++ = *path++)
        if (strchr("*?[]{}\\", *path))
            *end++ = '\\';
    return escaped;
}

void expand_wildcards(disk *d, const char *folder, slice pattern,
                      void (*each)(void *user, const char *path), void *user) {
    if (!slice_find(pattern, "*") && !slice_find(pattern, "?") && !slice_find(pattern, "{")) {
        each(user, join_path(d, folder, pattern));
        return;
    }
    glob_t found = {0};
    size_t size = 0;
    if (glob(join_path(d, escape_wildcards(d, folder), pattern), GLOB_BRACE, NULL, &found) == 0)
        for (size_t i = 0; i < found.gl_pathc; i++)
            size += strlen(found.gl_pathv[i]) + 1;
    char *paths = arena_alloc(&d->pool, size + 1), *end = paths;
    for (size_t i = 0; paths && size > 0 && i < found.gl_pathc; i++)
        end = stpcpy(end, found.gl_pathv[i]) + 1;
    globfree(&found);
    if (!paths)
        session_fail_memory(d->s);
    for (; paths < end; paths += strlen(paths) + 1)
        each(user, paths);
}
