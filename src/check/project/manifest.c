#include "check/project/manifest.h"

typedef struct {
    disk *d;
    autoload_listener *each_path;
    void (*each_package)(void *user, const char *folder);
    void *user;
} relay;

const char *manifest_path(disk *d, const char *folder) {
    return strcmp(folder, ".") == 0 ? "composer.json"
                                    : join_path(d, folder, slice_of("composer.json"));
}

bool has_manifest(disk *d, const char *folder) {
    return identity_at(manifest_path(d, folder)) != 0;
}

/* A relative path stays relative, so that messages are short and hold no absolute path. */
const char *folder_above(disk *d, const char *folder) {
    const char *up = join_path(d, folder, slice_of("..")), *slash = strrchr(folder, '/');
    uint64_t above = identity_at(up);
    if (!above || above == identity_at(folder) ||
        identity_at(join_path(d, folder, slice_of(".git"))))
        return NULL;
    const char *cut = slash ? pool_format(d->s, &d->pool, "%.*s",
                                          (int)(slash - folder) + (slash == folder), folder)
                            : ".";
    if (identity_at(cut) == above)
        return cut;
    return strcmp(folder, ".") == 0 ? ".." : up;
}

static void relay_classmap(void *user, const char *path) {
    const relay *to = user;
    to->each_path(to->user, AUTOLOAD_CLASSMAP, slice_of(""), path);
}

void read_autoload(disk *d, const char *folder, const value *section, autoload_listener *each,
                   void *user) {
    static const char *const KEYS[] = {"psr-4", "psr-0", "classmap", "files",
                                       "exclude-from-classmap"};
    for (autoload_kind kind = 0; kind < COUNT_OF(KEYS); kind++) {
        const value *rules = json_member(section, KEYS[kind]);
        for (uint32_t i = 0; i < json_count(rules); i++) {
            const value *paths = json_item(rules, i);
            for (uint32_t k = 0; k < json_count(paths); k++) {
                slice path = json_string(json_item(paths, k));
                /* Composer takes a leading slash as the package's folder. */
                if (slice_starts(path, "/") && (kind == AUTOLOAD_EXCLUSION || path.length == 1 ||
                                                !identity_at(join_path(d, folder, path))))
                    path = slice_from(path, 1);
                if (kind == AUTOLOAD_CLASSMAP)
                    expand_wildcards(d, folder, path, relay_classmap,
                                     &(relay){d, each, NULL, user});
                else
                    each(user, kind, json_key(rules, i), join_path(d, folder, path));
            }
        }
    }
}

static void relay_package(void *user, const char *folder) {
    const relay *to = user;
    if (has_manifest(to->d, folder))
        to->each_package(to->user, folder);
}

void read_path_repositories(disk *d, const char *folder, const value *manifest,
                            void (*each)(void *user, const char *folder), void *user) {
    const value *repositories = json_member(manifest, "repositories");
    for (uint32_t i = 0; i < json_count(repositories); i++) {
        const value *one = json_item(repositories, i);
        if (slice_is(json_string(json_member(one, "type")), "path"))
            expand_wildcards(d, folder, json_string(json_member(one, "url")), relay_package,
                             &(relay){d, NULL, each, user});
    }
}
