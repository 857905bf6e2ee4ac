#include "check/project/composer_json.h"

#include "io/json/json.h"

static slice string_in(const value *item) {
    return (slice){item->via.str.ptr, item->via.str.size};
}

static const value *find_in(const value *root, const char *section, const char *key) {
    const value *found = value_find(root, section);
    return found ? value_find(found, key) : NULL;
}

/* `paths` is a string, or a list or map of such values. */
static void add_all(const value *paths, void (*add)(void *, slice), void *user) {
    if (value_is_string(paths))
        add(user, string_in(paths));
    for (uint32_t i = 0; value_is_list(paths) && i < paths->via.array.size; i++)
        add_all(&paths->via.array.ptr[i], add, user);
    for (uint32_t i = 0; value_is_map(paths) && i < paths->via.map.size; i++)
        add_all(&paths->via.map.ptr[i].val, add, user);
}

slice read_composer_json(slice json, arena *pool, void (*add)(void *user, slice path), void *user) {
    static const char *const SECTIONS[] = {"autoload", "autoload-dev"};
    static const char *const KEYS[] = {"psr-4", "psr-0", "classmap", "files"};
    value root;
    size_t used;
    if (json_parse(json.at, json.length, pool, &root, &used, &(phlat_error){0}) != PHLAT_OK)
        return slice_of("vendor");
    for (size_t i = 0; add && i < COUNT_OF(SECTIONS) * COUNT_OF(KEYS); i++) {
        const value *paths = find_in(&root, SECTIONS[i / COUNT_OF(KEYS)], KEYS[i % COUNT_OF(KEYS)]);
        if (paths)
            add_all(paths, add, user);
    }
    const value *vendor = find_in(&root, "config", "vendor-dir");
    return vendor && value_is_string(vendor) ? string_in(vendor) : slice_of("vendor");
}
