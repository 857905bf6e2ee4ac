#include "check/project/composer.h"

#include "check/project/manifest.h"

enum { MISSING_SHOWN = 3 };

typedef struct {
    const char *vendor;
    json_file manifest;
} own_package;

static disk *disk_of(composer *c) {
    return &c->loader.disk;
}

static json_file read_record(composer *c, const char *path, bool is_object) {
    disk *d = disk_of(c);
    json_file file;
    phlat_error error;
    if ((is_object ? json_file_read_object : json_file_read)(&d->pool, path, &file, &error))
        session_fail(d->s, error.status, "%s", error.message);
    path_list_add(d, &c->records, path);
    return file;
}

/* ---- What is required, and what is there ---- */

static void note_present(composer *c, slice name) {
    *map_place(disk_of(c)->s, &disk_of(c)->pool, &c->present, folded_key(name)) = c;
}

static void note_names(composer *c, const value *manifest) {
    static const char *const STANDS_FOR[] = {"replace", "provide"};
    note_present(c, json_string(json_member(manifest, "name")));
    for (size_t k = 0; k < COUNT_OF(STANDS_FOR); k++) {
        const value *names = json_member(manifest, STANDS_FOR[k]);
        for (uint32_t i = 0; i < json_count(names); i++)
            note_present(c, json_key(names, i));
    }
}

/* A name without a slash is PHP itself or one of its extensions. */
static void note_required(composer *c, const value *names) {
    disk *d = disk_of(c);
    for (uint32_t i = 0; i < json_count(names); i++)
        if (slice_find(json_key(names, i), "/"))
            path_list_add(d, &c->required,
                          pool_format(d->s, &d->pool, "%.*s", SLICE_FORMAT(json_key(names, i))));
}

bool composer_has_package(const composer *c, slice name) {
    return map_get(&c->present, folded_key(name)) != NULL;
}

const char *composer_describe_missing(composer *c) {
    disk *d = disk_of(c);
    key_map counted = {0};
    const char *names = "";
    for (const path_link *each = c->required.first; each; each = each->next) {
        uint64_t key = folded_key(slice_of(each->path));
        if (map_get(&c->present, key) || map_get(&counted, key))
            continue;
        *map_place(d->s, &d->pool, &counted, key) = c;
        if (counted.count <= MISSING_SHOWN)
            names = pool_format(d->s, &d->pool, "%s%s%s", names, *names ? ", " : "", each->path);
    }
    if (counted.count > MISSING_SHOWN)
        names = pool_format(d->s, &d->pool, "%s and %u more", names, counted.count - MISSING_SHOWN);
    if (counted.count == 0)
        return NULL;
    return pool_format(d->s, &d->pool,
                       "composer.json requires %s, which %s not installed, so unknown names are "
                       "reported only in the project's own namespaces; run 'composer install'",
                       names, counted.count == 1 ? "is" : "are");
}

/* ---- Autoload rules ---- */

static void add_rule(composer *c, autoload_kind kind, slice prefix, const char *path, bool own) {
    autoloader *loader = &c->loader;
    source_set *classmap = &loader->sets[own ? OWN_CLASSMAP : LIBRARY_CLASSMAP];
    if (kind == AUTOLOAD_PSR4)
        autoloader_add_psr4(loader, prefix, path);
    else if (kind == AUTOLOAD_PSR0)
        autoloader_add_psr0(loader, prefix, path);
    else if (kind == AUTOLOAD_FILE)
        path_list_add(&loader->disk, own ? &c->own_files : &c->library_files, path);
    else
        path_list_add(&loader->disk,
                      kind == AUTOLOAD_CLASSMAP ? &classmap->roots : &classmap->exclusions, path);
}

static void add_library_rule(void *user, autoload_kind kind, slice prefix, const char *path) {
    composer *c = user;
    if (!c->is_mapped || kind != AUTOLOAD_CLASSMAP)
        add_rule(c, kind, prefix, path, false);
}

static void add_own_rule(void *user, autoload_kind kind, slice prefix, const char *path) {
    composer *c = user;
    add_rule(c, kind, prefix, path, true);
    if (kind == AUTOLOAD_PSR4 || kind == AUTOLOAD_PSR0) {
        autoloader_claim(&c->loader, prefix);
        autoloader_add_source(&c->loader, OWN_PSR, path);
    } else if (kind == AUTOLOAD_EXCLUSION) {
        path_list_add(disk_of(c), &c->loader.sets[LIBRARY_CLASSMAP].exclusions, path);
    }
}

/* ---- The project's own packages ---- */

void composer_add_vendor(composer *c, const char *folder, const char *base) {
    disk *d = disk_of(c);
    uint64_t identity = is_folder_at(folder) ? identity_at(folder) : 0;
    if (!identity || map_get(&c->vendor_folders, identity))
        return;
    *map_place(d->s, &d->pool, &c->vendor_folders, identity) = (void *)base;
    path_list_add(d, &c->loader.library_folders, folder);
    source_set_bar(d, &c->loader.sets[OWN_CLASSMAP], identity);
    source_set_bar(d, &c->loader.sets[OWN_PSR], identity);
}

static const char *vendor_folder(disk *d, const char *folder, const value *manifest) {
    slice named = json_string(json_member(json_member(manifest, "config"), "vendor-dir"));
    return join_path(d, folder, named.length > 0 ? named : slice_of("vendor"));
}

/* Symfony compiles its container and templates into the first, and Laravel into the others. */
static void note_generated_folders(composer *c, const char *base) {
    static const char *const FOLDERS[] = {"var/cache", "storage", "bootstrap/cache"};
    disk *d = disk_of(c);
    size_t count = identity_at(join_path(d, base, slice_of("artisan"))) ? COUNT_OF(FOLDERS) : 1;
    for (size_t i = 0; i < count; i++) {
        uint64_t identity = identity_at(join_path(d, base, slice_of(FOLDERS[i])));
        if (identity)
            *map_place(d->s, &d->pool, &c->generated_folders, identity) = c;
        source_set_bar(d, &c->loader.sets[OWN_PSR], identity);
    }
}

static void open_repository(void *c, const char *folder) {
    composer_open_package(c, folder);
}

static const own_package *open_package(composer *c, const char *folder) {
    disk *d = disk_of(c);
    uint64_t identity = identity_at(folder);
    own_package *package = map_get(&c->packages, identity);
    if (package)
        return package;
    package = ON_DISK(d, own_package);
    *map_place(d->s, &d->pool, &c->packages, identity) = package;
    package->manifest = read_record(c, manifest_path(d, folder), true);
    const value *manifest = &package->manifest.root;
    package->vendor = vendor_folder(d, folder, manifest);
    composer_add_vendor(c, package->vendor, folder);
    note_generated_folders(c, folder);
    note_names(c, manifest);
    note_required(c, json_member(manifest, "require"));
    read_autoload(d, folder, json_member(manifest, "autoload"), add_own_rule, c);
    read_autoload(d, folder, json_member(manifest, "autoload-dev"), add_own_rule, c);
    read_path_repositories(d, folder, manifest, open_repository, c);
    return package;
}

void composer_open_package(composer *c, const char *folder) {
    open_package(c, folder);
}

/* A package that has no vendor folder is served by the one around it. */
void composer_open_around(composer *c, const char *path) {
    disk *d = disk_of(c);
    const own_package *outermost = NULL;
    const char *folder = folder_around(d, path);
    for (; folder && !(outermost && is_folder_at(outermost->vendor));
         folder = folder_above(d, folder))
        if (has_manifest(d, folder))
            outermost = open_package(c, folder);
    if (outermost)
        note_required(c, json_member(&outermost->manifest.root, "require-dev"));
}

/* ---- Libraries ---- */

static void note_aliases(composer *c, const value *manifest) {
    const value *aliases =
        json_member(json_member(json_member(manifest, "extra"), "laravel"), "aliases");
    for (uint32_t i = 0; i < json_count(aliases); i++) {
        library_alias *added = ON_DISK(disk_of(c), library_alias);
        *added =
            (library_alias){json_key(aliases, i), json_string(json_item(aliases, i)), c->aliases};
        c->aliases = added;
    }
}

/* What a package does not autoload is never read, so the stubs of other tools do no harm. Those of
 * `php-stubs` are installed to stand for code that is not there, such as WordPress. */
static void add_library(composer *c, const char *folder, const value *manifest) {
    disk *d = disk_of(c);
    note_names(c, manifest);
    note_aliases(c, manifest);
    read_autoload(d, folder, json_member(manifest, "autoload"), add_library_rule, c);
    if (slice_starts(json_string(json_member(manifest, "name")), "php-stubs/"))
        autoloader_add_source(&c->loader, LIBRARY_LOOSE, folder);
}

/* Composer 2 has a list under `packages` and says where each is. Composer 1 has the list alone.
 * With `target-dir`, the paths of PSR-0 start above that folder, and all others in it. */
static void add_installed(composer *c, const char *vendor, const value *package) {
    disk *d = disk_of(c);
    slice path = json_string(json_member(package, "install-path"));
    slice target = json_string(json_member(package, "target-dir"));
    const char *base = join_path(d, vendor, json_string(json_member(package, "name")));
    const char *folder = join_path(d, base, target);
    if (slice_starts(path, "../"))
        folder = join_path(d, vendor, slice_from(path, strlen("../")));
    else if (path.length > 0)
        folder = join_path(d, join_path(d, vendor, slice_of("composer")), path);
    if (!is_folder_at(folder) &&
        !slice_is(json_string(json_member(package, "type")), "metapackage"))
        return;
    add_library(c, folder, package);
    const value *psr0 = json_member(json_member(package, "autoload"), "psr-0");
    for (uint32_t i = 0; target.length > 0 && i < json_count(psr0); i++)
        autoloader_add_psr0(&c->loader, json_key(psr0, i), base);
}

/* Without installed.json, a folder vendor/NAME/NAME is a package, and its composer.json counts. */
static void add_unrecorded(composer *c, const char *folder, const char *name, unsigned depth) {
    disk *d = disk_of(c);
    json_file file;
    if (depth == 2)
        note_present(c, slice_of(name));
    if (depth > 0 && has_manifest(d, folder) &&
        json_file_read_object(&d->pool, manifest_path(d, folder), &file, &(phlat_error){0}) ==
            PHLAT_OK &&
        json_member(&file.root, "autoload")) {
        add_library(c, folder, &file.root);
        return;
    }
    if (depth == 2 || !is_folder_at(folder)) {
        autoloader_add_source(&c->loader, LIBRARY_LOOSE, folder);
        return;
    }
    const folder_listing *listing = list_folder(d, folder);
    for (uint32_t i = 0; i < listing->count; i++) {
        slice entry = slice_of(listing->entries[i].name);
        if (listing->entries[i].is_folder || has_php_ending(d, entry.at))
            add_unrecorded(c, join_path(d, folder, entry),
                           depth ? join_path(d, name, entry) : entry.at, depth + 1);
    }
}

static void open_vendor(composer *c, const char *vendor) {
    static const char *const RUNTIME[] = {"composer/ClassLoader.php",
                                          "composer/InstalledVersions.php"};
    disk *d = disk_of(c);
    const char *record = join_path(d, vendor, slice_of("composer/installed.json"));
    const char *base = map_get(&c->vendor_folders, identity_at(vendor));
    c->is_mapped = class_map_read(d, &c->loader.generated, vendor, base);
    if (!identity_at(record)) {
        add_unrecorded(c, vendor, "", 0);
        return;
    }
    json_file file = read_record(c, record + (slice_starts(slice_of(record), "./") ? 2 : 0), false);
    const value *packages =
        value_is_list(&file.root) ? &file.root : json_member(&file.root, "packages");
    if (!packages || !value_is_list(packages))
        session_fail(d->s, PHLAT_ERR_SYNTAX, "%s:1:1: it has no list of packages", file.path);
    for (uint32_t i = 0; i < json_count(packages); i++)
        add_installed(c, vendor, json_item(packages, i));
    for (size_t i = 0; i < COUNT_OF(RUNTIME); i++)
        autoloader_add_source(&c->loader, LIBRARY_CLASSMAP,
                              join_path(d, vendor, slice_of(RUNTIME[i])));
}

void composer_open_libraries(composer *c) {
    for (const path_link *vendor = c->loader.library_folders.first; vendor; vendor = vendor->next)
        open_vendor(c, vendor->path);
}
