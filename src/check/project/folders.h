/* Paths, and what folders hold. Each folder is read once. */
#ifndef PHLAT_CHECK_PROJECT_FOLDERS_H
#define PHLAT_CHECK_PROJECT_FOLDERS_H

#include <sys/stat.h>

#include "check/base/containers.h"
#include "check/base/slice.h"

/* One thread at a time may use it, after it has set `s` to its own session. */
typedef struct {
    phlat_session *s;
    arena pool;
    key_map folders;
    const char *const *extensions; /* Endings of PHP files beyond the usual, without their dots. */
    size_t extension_count;
} disk;

#define ON_DISK(d, type) ((type *)pool_take((d)->s, &(d)->pool, sizeof(type)))

typedef struct folder_entry {
    const char *name;
    bool is_folder, is_link;         /* A link counts as what it leads to. */
    const struct folder_entry *twin; /* The next whose name differs only in case. */
} folder_entry;

/* Its regular files and folders in the order of their names, without those that are hidden. */
typedef struct {
    folder_entry *entries;
    uint32_t count;
    key_map by_name; /* By folded_key(). */
    int failure;     /* The errno, if it cannot be read. */
} folder_listing;

const folder_listing *list_folder(disk *d, const char *path);

/* A key for a key_map, which a leading `./` does not change. */
uint64_t path_key(const char *path);

/* What no two files share, by whatever path they are reached. It is 0 if there is no such file. */
uint64_t identity_of(const struct stat *status);
uint64_t identity_at(const char *path);

/* `path` as seen from `folder`, unless it is absolute; without a final slash. */
const char *join_path(disk *d, const char *folder, slice path);

bool is_folder_at(const char *path);

/* The nearest folder that exists and holds `path`, or is it. */
const char *folder_around(disk *d, const char *path);

/* What follows the last dot of a file's name. */
slice file_ending(const char *name);
bool has_php_ending(const disk *d, const char *name);

/* Whether a link leads to its own folder or to one above, where following it would only stray. */
bool link_leads_up(const char *folder, const char *link);

/* Whether a folder on the way is named as those are that hold stubs, tests or fixtures. */
bool is_among_doubles(const char *path);

/* Calls `each` with every path that a pattern with `*`, `?` or `{a,b}` matches, in order. */
void expand_wildcards(disk *d, const char *folder, slice pattern,
                      void (*each)(void *user, const char *path), void *user);

#endif
