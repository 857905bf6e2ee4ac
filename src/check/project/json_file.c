#include "check/project/json_file.h"

#include <sys/stat.h>

#include "io/base/failure.h"
#include "io/input/whole.h"

static phlat_status load(arena *pool, const char *path, slice *out, phlat_error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return io_fail(error, PHLAT_ERR_IO, 0, "%s: it is not a regular file", path);
    out->at = input_read_whole(path, pool, &out->length, error);
    return out->at ? PHLAT_OK : error->status;
}

static phlat_status fail_at(const json_file *file, size_t offset, phlat_error *error) {
    json_place place = json_place_after((json_place){1, 1}, file->text.at, offset);
    return io_fail_within(error, "%s:%llu:%llu", file->path, (unsigned long long)place.line,
                          (unsigned long long)place.column);
}

phlat_status json_file_read(arena *pool, const char *path, json_file *out, phlat_error *error) {
    *out = (json_file){path};
    if (load(pool, path, &out->text, error) != PHLAT_OK)
        return error->status;
    size_t used = 0;
    if (json_parse(out->text.at, out->text.length, pool, &out->root, &used, error) != PHLAT_OK)
        return fail_at(out, error->offset, error);
    if (used == out->text.length)
        return PHLAT_OK;
    io_fail(error, PHLAT_ERR_SYNTAX, used, "there is more after the end of the JSON");
    return fail_at(out, used, error);
}

phlat_status json_file_read_object(arena *pool, const char *path, json_file *out,
                                   phlat_error *error) {
    if (json_file_read(pool, path, out, error) != PHLAT_OK)
        return error->status;
    if (value_is_map(&out->root))
        return PHLAT_OK;
    io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected an object, not %s", value_kind_name(&out->root));
    return fail_at(out, 0, error);
}

/* A string points into the text unless it has escapes. */
phlat_status json_file_blame(const json_file *file, const value *at, phlat_error *error) {
    size_t offset = (uintptr_t)json_string(at).at - (uintptr_t)file->text.at;
    return offset > 0 && offset < file->text.length ? fail_at(file, offset - 1, error)
                                                    : io_fail_within(error, "%s", file->path);
}

const value *json_member(const value *map, const char *key) {
    return map ? value_find(map, key) : NULL;
}

slice json_string(const value *item) {
    return item && value_is_string(item) && item->via.str.size > 0
               ? (slice){item->via.str.ptr, item->via.str.size}
               : slice_of("");
}

uint32_t json_count(const value *items) {
    if (items && items->type == MSGPACK_OBJECT_ARRAY)
        return items->via.array.size;
    if (items && items->type == MSGPACK_OBJECT_MAP)
        return items->via.map.size;
    return items && value_is_string(items);
}

const value *json_item(const value *items, uint32_t index) {
    if (items->type == MSGPACK_OBJECT_ARRAY)
        return &items->via.array.ptr[index];
    return items->type == MSGPACK_OBJECT_MAP ? &items->via.map.ptr[index].val : items;
}

slice json_key(const value *map, uint32_t index) {
    return json_string(map->type == MSGPACK_OBJECT_MAP ? &map->via.map.ptr[index].key : NULL);
}
