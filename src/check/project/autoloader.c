#include "check/project/autoloader.h"

struct psr0_root {
    const char *prefix, *folder;
    struct psr0_root *next;
};

/* A prefix without its outer backslashes. */
static slice bare_prefix(slice prefix) {
    prefix = slice_from(prefix, slice_starts(prefix, "\\"));
    prefix.length -= prefix.length > 0 && slice_end(prefix)[-1] == '\\';
    return prefix;
}

/* What stands before the last backslash. */
static slice namespace_of(slice name) {
    const char *last = name.length ? memrchr(name.at, '\\', name.length) : NULL;
    return slice_between(name.at, last ? last : name.at);
}

static slice after_prefix(slice name, slice space) {
    return slice_from(name, space.length + (space.length > 0));
}

void autoloader_add_psr4(autoloader *loader, slice prefix, const char *folder) {
    disk *d = &loader->disk;
    void **place = map_place(d->s, &d->pool, &loader->psr4, folded_key(bare_prefix(prefix)));
    *place = *place ? *place : ON_DISK(d, path_list);
    path_list_add(d, *place, folder);
}

void autoloader_add_psr0(autoloader *loader, slice prefix, const char *folder) {
    disk *d = &loader->disk;
    struct psr0_root *added = ON_DISK(d, struct psr0_root);
    added->prefix = pool_format(d->s, &d->pool, "%.*s", SLICE_FORMAT(bare_prefix(prefix)));
    added->folder = folder;
    *(loader->psr0 ? &loader->last_psr0->next : &loader->psr0) = added;
    loader->last_psr0 = added;
}

void autoloader_add_source(autoloader *loader, source_set_name set, const char *path) {
    path_list_add(&loader->disk, &loader->sets[set].roots, path);
}

void autoloader_claim(autoloader *loader, slice prefix) {
    disk *d = &loader->disk;
    *map_place(d->s, &d->pool, &loader->own_prefixes, folded_key(bare_prefix(prefix))) = loader;
}

bool is_in_own_namespace(const autoloader *loader, slice name) {
    while ((name = namespace_of(name)).length > 0)
        if (map_get(&loader->own_prefixes, folded_key(name)))
            return true;
    return false;
}

bool is_in_library(const autoloader *loader, const char *path) {
    for (const path_link *each = loader->library_folders.first; each; each = each->next) {
        size_t length = strlen(each->path);
        if (strncmp(path, each->path, length) == 0 && path[length] == '/')
            return true;
    }
    return false;
}

/* ---- Searching ---- */

typedef struct {
    disk *d;
    candidate *first, **next;
} search_result;

static void offer(search_result *found, candidate file) {
    *found->next = pool_copy(found->d->s, &found->d->s->scratch, &file, sizeof file);
    found->next = &(*found->next)->next;
}

/* Follows `rest`, a class's name after its prefix, down from a folder. PSR-0 also splits the last
 * part of a name at its underscores. */
static void follow_name(search_result *found, const char *folder, slice rest, bool is_psr0) {
    disk *d = found->d;
    char separator = is_psr0 && !slice_find(rest, "\\") ? '_' : '\\';
    slice step = slice_cut(&rest, separator);
    if (rest.length == 0)
        step = slice_of(pool_format(d->s, &d->s->scratch, "%.*s.php", SLICE_FORMAT(step)));
    const folder_entry *entry = map_get(&list_folder(d, folder)->by_name, folded_key(step));
    for (; entry; entry = entry->twin) {
        if (entry->is_folder != (rest.length > 0))
            continue;
        const char *path = join_path(d, folder, slice_of(entry->name));
        if (entry->is_folder)
            follow_name(found, path, rest, is_psr0);
        else
            offer(found, (candidate){path, .by_name = true});
    }
}

static void offer_each(search_result *found, const path_link *files) {
    for (; files; files = files->next)
        offer(found, (candidate){files->path});
}

static void search_class_maps(autoloader *loader, slice name, search_result *found) {
    disk *d = found->d;
    slice own = after_prefix(name, namespace_of(name));
    offer_each(found, files_declaring(d, &loader->sets[OWN_CLASSMAP], SOUGHT_CLASS, own));
    const char *mapped = class_map_find(d, &loader->generated, name);
    if (mapped)
        offer(found, (candidate){mapped});
    offer_each(found, files_named(d, &loader->sets[LIBRARY_CLASSMAP], own));
}

/* The first of what search_as_composer() finds, if it is spelled as the name is. */
static void search_as_spelled(autoloader *loader, slice name, search_result *found) {
    disk *d = found->d;
    search_class_maps(loader, name, found);
    const path_list *folders = NULL;
    slice space = name;
    while (!folders && space.length > 0) {
        space = namespace_of(space);
        folders = map_get(&loader->psr4, folded_key(space));
    }
    /* A docblock or a string may give any text for a name. */
    if (!folders || slice_find(name, ".") || slice_find(name, "/") || slice_find(name, "\\\\") ||
        slice_starts(name, "\\") || memchr(name.at, 0, name.length))
        return;
    char *rest =
        pool_format(d->s, &d->s->scratch, "%.*s.php", SLICE_FORMAT(after_prefix(name, space)));
    for (char *at = rest; (at = strchr(at, '\\'));)
        *at = '/';
    offer(found, (candidate){join_path(d, folders->first->path, slice_of(rest)), .by_name = true});
}

static void search_as_composer(autoloader *loader, slice name, search_result *found) {
    slice space = name;
    search_class_maps(loader, name, found);
    do {
        space = namespace_of(space);
        const path_list *folders = map_get(&loader->psr4, folded_key(space));
        for (const path_link *each = folders ? folders->first : NULL; each; each = each->next)
            follow_name(found, each->path, after_prefix(name, space), false);
    } while (space.length > 0);
    for (const struct psr0_root *root = loader->psr0; root; root = root->next)
        if (slice_starts(name, root->prefix))
            follow_name(found, root->folder, name, true);
}

/* Nothing says which of these files is loaded, except that a stub or a fixture is seldom it. */
static void offer_as_equals(search_result *found, const path_link *files) {
    for (int doubles = 0; doubles <= 1; doubles++) {
        bool tied = false;
        for (const path_link *each = files; each; each = each->next)
            if (is_among_doubles(each->path) == doubles) {
                offer(found, (candidate){each->path, tied});
                tied = true;
            }
    }
}

/* Scanning a set has a cost, so each is kept for the names that it is likely to declare. */
static bool may_declare(const autoloader *loader, source_set_name set, sought_kind kind,
                        slice name) {
    if (set == OWN_PSR)
        return kind == SOUGHT_CLASS && is_in_own_namespace(loader, name);
    if (kind != SOUGHT_CLASS)
        return set != LIBRARY_CLASSMAP;
    return set != OWN_CLASSMAP && set != LIBRARY_NEARBY;
}

const candidate *autoloader_search(autoloader *loader, phlat_session *s, unsigned search,
                                   sought_kind kind, slice name) {
    search_result found = {&loader->disk, NULL, &found.first};
    source_set_name set =
        search == SEARCH_STRAYS ? OWN_PSR : (source_set_name)(search - SEARCH_SETS);
    loader->disk.s = s;
    if (search == SEARCH_AS_SPELLED && kind == SOUGHT_CLASS)
        search_as_spelled(loader, name, &found);
    else if (search == SEARCH_AUTOLOAD && kind == SOUGHT_CLASS)
        search_as_composer(loader, name, &found);
    else if (search == SEARCH_STRAYS ||
             (search >= SEARCH_SETS && may_declare(loader, set, kind, name)))
        offer_as_equals(&found, files_declaring(found.d, &loader->sets[set], kind,
                                                after_prefix(name, namespace_of(name))));
    return found.first;
}
