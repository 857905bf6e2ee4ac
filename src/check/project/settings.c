#include "check/project/settings.h"

#include <limits.h>
#include <stdlib.h>

#include "check/base/attempt.h"
#include "check/base/spelling.h"
#include "check/project/manifest.h"
#include "check/project/php_version.h"
#include "io/base/failure.h"

static const char *const NAMES[SETTING_COUNT] = {
    "paths", "include", "stubs", "baseline", "exclude", "extensions", "php", "enable", "disable"};

const char *setting_name(setting which) {
    return NAMES[which];
}

typedef struct {
    project_settings *out;
    disk *d;
    const char *const *paths;
    size_t count;
    bool has_manifest, has_platform;
} search;

static json_file read_object(disk *d, const char *path) {
    json_file file;
    phlat_error error;
    if (json_file_read_object(&d->pool, path, &file, &error) != PHLAT_OK)
        session_fail(d->s, error.status, "%s", error.message);
    return file;
}

static _Noreturn void refuse(disk *d, const json_file *file, const value *at, const char *why) {
    phlat_error error;
    io_fail(&error, PHLAT_ERR_ARGUMENT, 0, "%s", why);
    json_file_blame(file, at, &error);
    session_fail(d->s, error.status, "%s", error.message);
}

static const char *absolute(disk *d, const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? pool_copy(d->s, &d->pool, real, strlen(real) + 1) : NULL;
}

/* ---- phlat's own ---- */

static setting setting_named(disk *d, const json_file *file, const value *key) {
    spelling guess = {json_string(key)};
    for (setting which = 0; which < SETTING_COUNT; which++) {
        if (value_equals(key, NAMES[which]))
            return which;
        spelling_offer(&guess, slice_of(NAMES[which]));
    }
    const char *help =
        guess.nearest.at
            ? pool_format(d->s, &d->pool, "did you mean \"%.*s\"?", SLICE_FORMAT(guess.nearest))
            : "they are paths, exclude, include, stubs, extensions, php, enable, disable, baseline";
    refuse(d, file, key,
           pool_format(d->s, &d->pool, "\"%.*s\" is not a setting; %s", SLICE_FORMAT(guess.written),
                       help));
}

/* People on Windows write paths with backslashes. */
static const char *value_text(disk *d, setting which, const value *item) {
    char *written = pool_format(d->s, &d->pool, "%.*s", SLICE_FORMAT(json_string(item)));
    for (char *at = written; which <= SETTING_EXCLUDE && (at = strchr(at, '\\'));)
        *at = '/';
    return written;
}

typedef struct {
    disk *d;
    path_list *list;
} path_adder;

static void add_if_there(void *user, const char *path) {
    const path_adder *to = user;
    if (identity_at(path))
        path_list_add(to->d, to->list, path);
}

static void add_value(project_settings *out, const json_file *file, setting which,
                      const value *item) {
    disk *d = &out->disk;
    path_list *list = &out->values[which];
    const char *written = value_text(d, which, item), *slash = strchr(written, '/');
    if (which == SETTING_PHP && !php_version_named(slice_of(written)))
        refuse(d, file, item, "\"php\" needs a version from \"7.4\" to \"8.5\"");
    bool is_anchored =
        which == SETTING_EXCLUDE && slash && slash[1] && strncmp(written, "**/", 3) != 0;
    const path_link *before = list->last;
    if (which < SETTING_BASELINE)
        expand_wildcards(d, out->folder, slice_of(written), add_if_there, &(path_adder){d, list});
    else if (which == SETTING_BASELINE || is_anchored)
        path_list_add(
            d, list,
            join_path(d, out->folder, slice_of(written + (is_anchored && slash == written))));
    else
        path_list_add(d, list, written);
    if (list->last == before)
        refuse(d, file, item, pool_format(d->s, &d->pool, "%s: no such file or folder", written));
}

static void read_setting(project_settings *out, const json_file *file, const value_pair *pair) {
    disk *d = &out->disk;
    setting which = setting_named(d, file, &pair->key);
    bool is_single = which == SETTING_PHP || which == SETTING_BASELINE;
    const value *wrong = value_is_string(&pair->val) || pair->val.type == MSGPACK_OBJECT_NIL ||
                                 (!is_single && value_is_list(&pair->val))
                             ? NULL
                             : &pair->val;
    for (uint32_t i = 0; !wrong && i < json_count(&pair->val); i++)
        if (!value_is_string(json_item(&pair->val, i)))
            wrong = json_item(&pair->val, i);
    if (wrong)
        refuse(d, file, &pair->key,
               pool_format(d->s, &d->pool, "\"%s\" needs %s, not %s", NAMES[which],
                           is_single ? "a string in quotes" : "a string or a list of strings",
                           value_kind_name(wrong)));
    for (uint32_t i = 0; i < json_count(&pair->val); i++)
        add_value(out, file, which, json_item(&pair->val, i));
}

static void read_settings(project_settings *out, const char *folder, const json_file *file,
                          const value *map) {
    if (!value_is_map(map))
        refuse(&out->disk, file, map, "extra.phlat needs an object");
    out->file = file->path;
    out->folder = absolute(&out->disk, folder);
    for (uint32_t i = 0; i < json_count(map); i++)
        if (!slice_is(json_key(map, i), "$schema"))
            read_setting(out, file, &map->via.map.ptr[i]);
}

/* ---- Composer's ---- */

static void add_autoloaded(void *user, autoload_kind kind, slice prefix, const char *path) {
    project_settings *out = user;
    (void)prefix;
    if (kind != AUTOLOAD_EXCLUSION)
        add_if_there(&(path_adder){&out->disk, &out->autoloaded}, path);
}

/* A repository outside the project is somebody else's code. */
static void add_repository(void *user, const char *folder) {
    project_settings *out = user;
    if (strstr(folder, "/../") || strncmp(folder, out->folder, strlen(out->folder)) != 0)
        return;
    json_file manifest = read_object(&out->disk, manifest_path(&out->disk, folder));
    const value *autoload = json_member(&manifest.root, "autoload");
    if (json_count(autoload) == 0)
        path_list_add(&out->disk, &out->autoloaded, folder);
    read_autoload(&out->disk, folder, autoload, add_autoloaded, out);
}

/* The platform of a monorepo outranks what one of its packages allows. */
static void read_manifest(search *job, const char *folder) {
    project_settings *out = job->out;
    json_file file = read_object(job->d, manifest_path(job->d, folder));
    const value *root = &file.root, *own = json_member(json_member(root, "extra"), "phlat");
    slice platform =
        json_string(json_member(json_member(json_member(root, "config"), "platform"), "php"));
    slice allowed = json_string(json_member(json_member(root, "require"), "php"));
    if (!job->has_platform && (platform.length > 0 || (allowed.length > 0 && !out->php_version)))
        out->php_version = php_allowed(platform.length > 0 ? platform : allowed).newest;
    if (allowed.length > 0 && !out->oldest_php_version)
        out->oldest_php_version = php_allowed(allowed).oldest;
    job->has_platform |= platform.length > 0;
    const char *whole = absolute(job->d, folder);
    if (!out->folder)
        out->folder = whole;
    if (!job->has_manifest && job->count == 0 && out->folder && strcmp(whole, out->folder) == 0) {
        read_autoload(job->d, whole, json_member(root, "autoload"), add_autoloaded, out);
        read_path_repositories(job->d, whole, root, add_repository, out);
    }
    job->has_manifest = true;
    if (own && !out->file)
        read_settings(out, folder, &file, own);
}

/* ---- Looking ---- */

static bool holds_all(const search *job, const char *folder) {
    const char *outer = absolute(job->d, folder);
    size_t length = outer && outer[1] ? strlen(outer) : 0;
    for (size_t i = 1; length > 0 && i < job->count; i++) {
        const char *inner = absolute(job->d, folder_around(job->d, job->paths[i]));
        if (inner &&
            (strncmp(inner, outer, length) != 0 || (inner[length] && inner[length] != '/')))
            return false;
    }
    return true;
}

/* A package that has a vendor folder stands by itself. */
static void look(void *state) {
    search *job = state;
    disk *d = job->d;
    const char *folder = job->count > 0 ? folder_around(d, job->paths[0]) : ".";
    while (folder && !holds_all(job, folder))
        folder = folder_above(d, folder);
    for (; folder && !job->out->file; folder = folder_above(d, folder)) {
        const char *own = strcmp(folder, ".") == 0 ? ".phlat.json"
                                                   : join_path(d, folder, slice_of(".phlat.json"));
        if (identity_at(own)) {
            json_file file = read_object(d, own);
            read_settings(job->out, folder, &file, &file.root);
        }
        if (!has_manifest(d, folder))
            continue;
        read_manifest(job, folder);
        if (identity_at(join_path(d, folder, slice_of("vendor"))))
            break;
    }
}

phlat_status settings_find(const char *const *paths, size_t count, project_settings *out,
                           phlat_error *error) {
    phlat_store *store = phlat_store_new();
    phlat_session *s = store ? phlat_session_new(store) : NULL;
    out->disk.s = s;
    phlat_status status =
        s ? trapped(s, look, &(search){out, &out->disk, paths, count}) : io_fail_memory(error);
    if (s && status != PHLAT_OK)
        *error = s->error;
    phlat_session_free(s);
    phlat_store_free(store);
    out->disk.s = NULL;
    return status;
}
