#include "check/project/source_set.h"

#include "check/project/source_text.h"

void path_list_add(disk *d, path_list *list, const char *path) {
    path_link *added = ON_DISK(d, path_link);
    added->path = path;
    *(list->last ? &list->last->next : &list->first) = added;
    list->last = added;
}

static void file_under(disk *d, key_map *map, uint64_t key, const char *path) {
    path_list *list = map_get(map, key);
    if (!list) {
        list = ON_DISK(d, path_list);
        *map_place(d->s, &d->pool, map, key) = list;
    }
    if (!list->last || list->last->path != path)
        path_list_add(d, list, path);
}

static const path_link *filed_under(const key_map *map, uint64_t key) {
    const path_list *list = map_get(map, key);
    return list ? list->first : NULL;
}

void source_set_bar(disk *d, source_set *set, uint64_t folder) {
    if (folder)
        *map_place(d->s, &d->pool, &set->barred, folder) = set;
}

/* ---- Walking ---- */

/* `*` matches within one step of the path, and `**` across steps. The pattern need only match the
 * start of the path, up to the end of a step. */
static bool matches_start(const char *pattern, const char *path) {
    for (; *pattern && *pattern != '*'; pattern++, path++)
        if (*pattern != *path)
            return false;
    if (!*pattern)
        return !*path || *path == '/';
    size_t stars = strspn(pattern, "*");
    while (*path && (stars > 1 || *path != '/'))
        if (matches_start(pattern + stars, ++path))
            return true;
    return false;
}

static bool is_excluded(const source_set *set, const char *path) {
    for (const path_link *each = set->exclusions.first; each; each = each->next)
        if (matches_start(each->path, path))
            return true;
    return false;
}

static void add_file(disk *d, source_set *set, const char *path) {
    const char *slash = strrchr(path, '/');
    slice name = slice_of(slash ? slash + 1 : path);
    path_list_add(d, &set->files, path);
    file_under(d, &set->by_stem, folded_key(slice_cut(&name, '.')), path);
}

static void walk_folder(disk *d, source_set *set, const char *folder) {
    uint64_t identity = identity_at(folder);
    if (!identity || map_get(&set->barred, identity))
        return;
    source_set_bar(d, set, identity);
    const folder_listing *listing = list_folder(d, folder);
    for (uint32_t i = 0; i < listing->count; i++) {
        const folder_entry *each = &listing->entries[i];
        if (each->is_folder ? strcmp(each->name, "node_modules") == 0
                            : !has_php_ending(d, each->name))
            continue;
        const char *path = join_path(d, folder, slice_of(each->name));
        if (is_excluded(set, path) || (each->is_link && link_leads_up(folder, path)))
            continue;
        (each->is_folder ? walk_folder : add_file)(d, set, path);
    }
}

static void walk(disk *d, source_set *set) {
    for (const path_link *root = set->roots.first; root && !set->walked; root = root->next)
        if (!is_excluded(set, root->path))
            (is_folder_at(root->path) ? walk_folder : add_file)(d, set, root->path);
    set->walked = true;
}

const path_link *files_named(disk *d, source_set *set, slice name) {
    walk(d, set);
    return filed_under(&set->by_stem, folded_key(name));
}

/* ---- Scanning ---- */

typedef struct {
    disk *d;
    source_set *set;
    const char *path;
} scanning;

static uint64_t declared_key(sought_kind kind, slice name) {
    return (folded_key(name) << 2 | kind) + 1;
}

static void note_declared(void *user, sought_kind kind, slice name) {
    const scanning *job = user;
    file_under(job->d, &job->set->by_declared_name, declared_key(kind, name), job->path);
}

const path_link *files_declaring(disk *d, source_set *set, sought_kind kind, slice name) {
    walk(d, set);
    for (const path_link *file = set->files.first; file && !set->scanned; file = file->next) {
        arena_mark mark = arena_save(&d->s->scratch);
        slice source;
        uint8_t bom_length;
        if (!load_source_text(d->s, &d->s->scratch, file->path, &source, &bom_length))
            scan_declared_names(source, note_declared, &(scanning){d, set, file->path});
        arena_restore(&d->s->scratch, mark);
    }
    set->scanned = true;
    return filed_under(&set->by_declared_name, declared_key(kind, name));
}
