#include "check/project/source_files.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "check/project/frameworks.h"
#include "check/project/manifest.h"
#include "check/project/source_text.h"

enum { MAX_INCLUDE_DEPTH = 4 };

typedef struct {
    disk *d;
    const file_request *request;
    project *found;
    key_map seen;     /* By identity: a file's place in the list plus one, or NOT_LISTED. */
    path_list linked; /* A file that can be reached without a link is named that way. */
    bool follows_links;
    size_t passed_over;
    const char *first_passed_over;
} finder;

#define NOT_LISTED ((void *)UINTPTR_MAX)

static void **seen_place(finder *f, uint64_t identity) {
    return map_place(f->d->s, &f->d->pool, &f->seen, identity);
}

static void list_file(finder *f, listed_file file) {
    *PUSH(f->d->s, f->found->files) = file;
    if (file.identity)
        *seen_place(f, file.identity) = (void *)(uintptr_t)f->found->files.count;
}

static bool is_excluded(const finder *f, const char *path) {
    return f->request->is_excluded && f->request->is_excluded(f->request->user, path);
}

/* ---- Files with other endings ---- */

static void note_passed_over(finder *f, const char *folder, const char *name) {
    static const char *const ENDINGS[] = {"module", "install", "theme", "profile",
                                          "engine", "test",    "ctp",   "php3",
                                          "php4",   "php5",    "php7",  "php8"};
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        if (!slice_is(file_ending(name), ENDINGS[i]))
            continue;
        const char *path = join_path(f->d, folder, slice_of(name));
        slice source;
        uint8_t bom_length;
        arena_mark mark = arena_save(&f->d->s->scratch);
        if (!load_source_text(f->d->s, &f->d->s->scratch, path, &source, &bom_length) &&
            slice_find(source, "<?php")) {
            autoloader_add_source(&f->found->composer.loader, OWN_ELSEWHERE, path);
            if (!is_excluded(f, path) && f->passed_over++ == 0)
                f->first_passed_over = path + (slice_starts(slice_of(path), "./") ? 2 : 0);
        }
        arena_restore(&f->d->s->scratch, mark);
    }
}

static const char *describe_passed_over(const finder *f) {
    disk *d = f->d;
    if (f->passed_over == 0)
        return NULL;
    const char *others =
        f->passed_over > 1 ? pool_format(d->s, &d->pool, " and %zu more", f->passed_over - 1) : "";
    return pool_format(d->s, &d->pool,
                       "the PHP in %s%s was not checked; to check it, add --extensions %s",
                       f->first_passed_over, others, file_ending(f->first_passed_over).at);
}

/* ---- The files to check ---- */

static void visit(finder *f, const char *path);

/* A composer.json among fixtures describes no part of the project, and may be broken on purpose. */
static bool opens_package(finder *f, const char *folder, const folder_listing *listing) {
    if (!map_get(&listing->by_name, folded_key(slice_of("composer.json"))) ||
        !has_manifest(f->d, folder))
        return false;
    const char *manifest = manifest_path(f->d, folder);
    if (!is_among_doubles(manifest) && !is_excluded(f, manifest))
        composer_open_package(&f->found->composer, folder);
    return map_get(&f->found->composer.packages, identity_at(folder)) != NULL;
}

/* A template of Blade is PHP only once it is compiled, and what an editor is given for completion
 * only looks like code. */
static bool is_never_run(const char *name) {
    return strcmp(name, "node_modules") == 0 || strstr(name, ".blade.php") ||
           slice_starts(slice_of(name), "_ide_helper") || strcmp(name, ".phpstorm.meta.php") == 0;
}

static void visit_folder(finder *f, const char *folder) {
    composer *c = &f->found->composer;
    const folder_listing *listing = list_folder(f->d, folder);
    if (listing->failure)
        list_file(f, (listed_file){folder, 0, !is_excluded(f, folder),
                                   strerrordesc_np(listing->failure)});
    bool is_package = opens_package(f, folder, listing);
    for (uint32_t i = 0; i < listing->count; i++) {
        const folder_entry *each = &listing->entries[i];
        if (!each->is_folder && !has_php_ending(f->d, each->name)) {
            note_passed_over(f, folder, each->name);
            continue;
        }
        const char *path = join_path(f->d, folder, slice_of(each->name));
        if (is_never_run(each->name) || (each->is_link && link_leads_up(folder, path)))
            continue;
        if (each->is_folder && !is_package && strcmp(each->name, "vendor") == 0)
            composer_add_vendor(c, path, folder);
        uint64_t identity = each->is_folder ? identity_at(path) : 0;
        if (identity &&
            (map_get(&c->vendor_folders, identity) || map_get(&c->generated_folders, identity)))
            continue;
        if (each->is_link && !f->follows_links)
            path_list_add(f->d, &f->linked, path);
        else
            visit(f, path);
    }
}

static void visit(finder *f, const char *path) {
    autoloader *loader = &f->found->composer.loader;
    struct stat status;
    if (stat(path, &status) != 0 || map_get(&f->seen, identity_of(&status)))
        return;
    uint64_t identity = identity_of(&status);
    *seen_place(f, identity) = NOT_LISTED;
    if (S_ISDIR(status.st_mode)) {
        source_set_bar(f->d, &loader->sets[OWN_PSR], identity);
        source_set_bar(f->d, &loader->sets[OWN_ELSEWHERE], identity);
        visit_folder(f, path);
    } else if (is_excluded(f, path)) {
        f->found->excluded_count++;
        autoloader_add_source(loader, OWN_ELSEWHERE, path);
    } else {
        list_file(f, (listed_file){path, (size_t)status.st_size, true, .identity = identity});
    }
}

static const char *existing(finder *f, const char *path) {
    if (access(path, R_OK) != 0)
        session_fail(f->d->s, PHLAT_ERR_IO, "%s: %s", path, strerrordesc_np(errno));
    return pool_copy(f->d->s, &f->d->pool, path, strlen(path) + 1);
}

static void list_checked(finder *f) {
    const file_request *request = f->request;
    for (size_t i = 0; i < request->path_count; i++)
        composer_open_around(&f->found->composer, request->paths[i]);
    if (request->buffer.at) {
        f->found->excluded_count = is_excluded(f, request->paths[0]);
        list_file(f, (listed_file){
                         request->paths[0], request->buffer.length, f->found->excluded_count == 0,
                         .identity = identity_at(request->paths[0]), .text = request->buffer});
        return;
    }
    for (size_t i = 0; i < request->path_count; i++)
        visit(f, existing(f, request->paths[i]));
    f->follows_links = true;
    for (const path_link *each = f->linked.first; each; each = each->next)
        visit(f, each->path);
}

/* ---- The files that are always loaded, and stubs ---- */

/* False if the file is not there, or has been given such a role already. */
static bool give_role(finder *f, const char *path, file_role role) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    void *place = map_get(&f->seen, identity_of(&status));
    if (!place || place == NOT_LISTED) {
        list_file(f, (listed_file){path, (size_t)status.st_size, .role = role,
                                   .identity = identity_of(&status)});
        return true;
    }
    listed_file *file = &f->found->files.at[(uintptr_t)place - 1];
    if (file->role != ROLE_PLAIN)
        return false;
    file->role = role;
    file->checked &= role != ROLE_STUB;
    return true;
}

typedef struct {
    finder *f;
    const char *folder;
    file_role role;
    unsigned depth;
} includer;

static void list_loaded(finder *f, const char *path, file_role role, unsigned depth);

static void list_included(void *user, unsigned levels, slice path) {
    const includer *from = user;
    const char *folder = from->folder;
    while (levels-- > 0)
        folder = join_path(from->f->d, folder, slice_of(".."));
    const char *included = join_path(from->f->d, folder, path);
    if (has_php_ending(from->f->d, included))
        list_loaded(from->f, included, from->role, from->depth + 1);
}

/* Such a file often only picks which others to include, as those of polyfills do. */
static void list_loaded(finder *f, const char *path, file_role role, unsigned depth) {
    disk *d = f->d;
    if (depth > MAX_INCLUDE_DEPTH || !give_role(f, path, role))
        return;
    const char *slash = strrchr(path, '/');
    includer from = {f,
                     slash ? pool_format(d->s, &d->pool, "%.*s", (int)(slash - path), path) : ".",
                     role, depth};
    slice source;
    uint8_t bom_length;
    arena_mark mark = arena_save(&d->s->scratch);
    if (!load_source_text(d->s, &d->s->scratch, path, &source, &bom_length) &&
        (slice_find(source, "require") || slice_find(source, "include"))) {
        scan_included_paths(source, list_included, &from);
        if (role == ROLE_LOADED_EARLIER && slice_find(source, "__DIR__"))
            autoloader_add_source(&f->found->composer.loader, LIBRARY_NEARBY, from.folder);
    }
    arena_restore(&d->s->scratch, mark);
}

/* Other tools give their stubs endings of their own. */
static void list_stubs(finder *f, const char *path) {
    if (!is_folder_at(path)) {
        give_role(f, path, ROLE_STUB);
        return;
    }
    const folder_listing *listing = list_folder(f->d, path);
    for (uint32_t i = 0; i < listing->count; i++) {
        const folder_entry *each = &listing->entries[i];
        slice ending = file_ending(each->name);
        if (each->is_folder ? !each->is_link
                            : has_php_ending(f->d, each->name) || slice_is(ending, "stub") ||
                                  slice_is(ending, "phpstub"))
            list_stubs(f, join_path(f->d, path, slice_of(each->name)));
    }
}

static void list_framework_stub(void *f, const char *name, slice source) {
    list_file(f, (listed_file){name, source.length, .role = ROLE_FRAMEWORK_STUB, .text = source});
}

/* ---- The whole ---- */

static int by_path(const void *a, const void *b) {
    return strcmp(((const listed_file *)a)->path, ((const listed_file *)b)->path);
}

void find_files(phlat_session *s, const file_request *request, project *found) {
    composer *c = &found->composer;
    finder f = {&c->loader.disk, request, found};
    *f.d = (disk){s, .extensions = request->extensions.at, request->extensions.count};
    list_checked(&f);
    composer_open_libraries(c);
    for (size_t i = 0; i < request->stubs.count; i++)
        list_stubs(&f, existing(&f, request->stubs.at[i]));
    for (size_t i = 0; i < request->includes.count; i++)
        autoloader_add_source(&c->loader, OWN_ELSEWHERE, existing(&f, request->includes.at[i]));
    for (const path_link *each = c->loader.library_folders.first; each; each = each->next)
        source_set_bar(f.d, &c->loader.sets[OWN_ELSEWHERE], identity_at(each->path));
    for (const path_link *each = c->library_files.first; each; each = each->next)
        list_loaded(&f, each->path, ROLE_LOADED_EARLIER, 0);
    for (const path_link *each = c->own_files.first; each; each = each->next)
        list_loaded(&f, each->path, ROLE_LOADED, 0);
    choose_framework_stubs(c, list_framework_stub, &f);
    found->missing_packages = composer_describe_missing(c);
    found->passed_over = describe_passed_over(&f);
    if (found->files.count > 1)
        qsort(found->files.at, found->files.count, sizeof *found->files.at, by_path);
}

void project_each_input(const project *found, void (*each)(void *user, const char *path),
                        void *user) {
    const composer *c = &found->composer;
    for (const path_link *file = c->records.first; file; file = file->next)
        each(user, file->path);
    for (const source_set *set = c->loader.sets; set < c->loader.sets + SOURCE_SET_COUNT; set++)
        for (const path_link *file = (set->walked ? set->files : set->roots).first; file;
             file = file->next)
            each(user, file->path);
}

void project_free(project *found) {
    mem_free(found->files.at);
    arena_free(&found->composer.loader.disk.pool);
}
