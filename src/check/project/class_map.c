#include "check/project/class_map.h"

#include "check/project/source_text.h"

typedef struct {
    const char *folder;
    slice path;
} entry;

/* The key of a name that is written with its backslashes doubled. */
static uint64_t key_of_escaped(slice written) {
    char name[512];
    size_t length = 0;
    for (size_t i = 0; i < written.length && length < sizeof name; i++) {
        name[length++] = written.at[i];
        i += written.at[i] == '\\';
    }
    return folded_key((slice){name, length});
}

/* Each entry is a line such as `'A\\B' => $vendorDir . '/a/src/B.php',`. */
bool class_map_read(disk *d, class_map *map, const char *vendor, const char *base) {
    slice rest;
    uint8_t bom_length;
    const char *path = join_path(d, vendor, slice_of("composer/autoload_classmap.php"));
    if (load_source_text(d->s, &d->pool, path, &rest, &bom_length) ||
        !slice_find(rest, "$vendorDir"))
        return false;
    while (rest.length > 0) {
        slice line = slice_cut(&rest, '\n');
        slice_cut(&line, '\'');
        slice name = slice_cut(&line, '\''), between = slice_cut(&line, '\'');
        slice file = slice_cut(&line, '\'');
        if (!slice_starts(file, "/"))
            continue;
        entry added = {slice_find(between, "$vendorDir") ? vendor : base, slice_from(file, 1)};
        if (!slice_find(between, "$"))
            added.path = file;
        void **place = map_place(d->s, &d->pool, &map->entries, key_of_escaped(name));
        *place = *place ? *place : pool_copy(d->s, &d->pool, &added, sizeof added);
    }
    return true;
}

const char *class_map_find(disk *d, const class_map *map, slice name) {
    const entry *found = map_get(&map->entries, folded_key(name));
    return found ? join_path(d, found->folder, found->path) : NULL;
}
