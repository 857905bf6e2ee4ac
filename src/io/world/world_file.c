/* From the bytes of a world file to its decoded map. */
#include "io/world/world_file.h"

#include <inttypes.h>
#include <xxhash.h>

#include "core/session/session.h"
#include "io/base/failure.h"
#include "io/json/json.h"
#include "io/msgpack/php_references.h"
#include "io/record/plain_log.h"

static const char after_world[] = "unexpected data after the world; is this a log?";

static phlat_status decode_json(const char *bytes, size_t length, arena *pool, value *out,
                                phlat_error *error) {
    size_t used = 0;
    if (json_parse(bytes, length, pool, out, &used, error) == PHLAT_OK) {
        if (used == length)
            return PHLAT_OK;
        io_fail(error, PHLAT_ERR_SYNTAX, used, after_world);
    }
    json_place place = json_place_after((json_place){1, 1}, bytes, error->offset);
    return io_fail_within(error, "line %" PRIu64 ", column %" PRIu64, place.line, place.column);
}

static phlat_status decode_msgpack(const char *bytes, size_t length, arena *pool, value *out,
                                   phlat_error *error) {
    size_t used = 0;
    if (mp_parse_php(bytes, length, false, pool, out, &used, error) == PHLAT_OK) {
        if (used == length || (used + 1 == length && bytes[used] == '\n'))
            return PHLAT_OK;
        io_fail(error, PHLAT_ERR_SYNTAX, used, after_world);
    }
    return io_fail_within(error, "byte %zu", error->offset);
}

static phlat_status decode(input *in, arena *pool, value *out, phlat_error *error) {
    size_t length = input_available(in);
    if (length > WORLD_MAX_BYTES)
        return io_fail(error, PHLAT_ERR_LIMIT, 0, "the world is larger than %d MiB",
                       WORLD_MAX_BYTES >> 20);
    if (length == 0)
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected a world, but there is nothing");
    if (input_format_of(in) == INPUT_PACKED)
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "this is a packed phlat file, not a world");
    return input_format_of(in) == INPUT_JSON
               ? decode_json(input_window(in), length, pool, out, error)
               : decode_msgpack(input_window(in), length, pool, out, error);
}

/* A file may hold a `world` record in place of the bare map. Since unknown keys are ignored, any
 * other map, such as composer.json, would pass for an empty world; that is refused. */
static phlat_status declare_root(phlat_world_builder *builder, const value *root,
                                 phlat_error *error) {
    const value *wrapped = value_find(root, "world");
    if (wrapped)
        return world_declare_value(builder, wrapped);
    bool known = root->type != MSGPACK_OBJECT_MAP || root->via.map.size == 0;
    for (uint32_t i = 0; !known && i < root->via.map.size; i++) {
        const value *key = &root->via.map.ptr[i].key;
        known = value_equals(key, "classes") || value_equals(key, "aliases") ||
                value_equals(key, "constants") || value_equals(key, "version");
    }
    return known ? world_declare_value(builder, root)
                 : io_fail(error, PHLAT_ERR_SYNTAX, 0,
                           "this is not a world: it has no 'classes', 'aliases' or 'constants'");
}

static phlat_status declare_input(phlat_world_builder *builder, input *in, phlat_error *error) {
    arena pool = {0};
    value root = {0};
    phlat_status status = decode(in, &pool, &root, error);
    if (status == PHLAT_OK)
        status = declare_root(builder, &root, error);
    arena_free(&pool);
    return status;
}

/* Links the world unless `status` is a failure, and frees the builder. */
static phlat_status finish(phlat_world_builder *builder, phlat_status status, phlat_world **out) {
    if (status == PHLAT_OK)
        status = phlat_world_build(builder, out);
    phlat_world_builder_free(builder);
    return status;
}

world_digest world_bytes_digest(const char *bytes, size_t length, bool is_file) {
    XXH128_hash_t digest = XXH3_128bits(bytes, length);
    return (world_digest){digest.low64 + is_file, digest.high64};
}

static input *read_whole(input *in, phlat_error *error) {
    if (in && !input_need(in, (size_t)WORLD_MAX_BYTES + 1) && input_error(in)) {
        *error = *input_error(in);
        input_close(in);
        return NULL;
    }
    return in;
}

input *world_file_open(const char *path, phlat_error *error) {
    return read_whole(input_open(path, error), error);
}

/* The bytes and their tree are freed before linking starts, which then takes their memory. */
phlat_status world_file_read(phlat_session *s, input *in, const char *path, phlat_world **out) {
    world_digest file = world_bytes_digest(input_window(in), input_available(in), true);
    phlat_world_builder *builder = phlat_world_builder_new(s);
    phlat_status status =
        builder ? declare_input(builder, in, &s->error) : io_fail_memory(&s->error);
    input_close(in);
    status = finish(builder, status, out);
    if (status == PHLAT_OK)
        (*out)->file = file;
    return status != PHLAT_OK && path ? io_fail_within(&s->error, "%s", path) : status;
}

phlat_status world_from_value(phlat_session *s, const value *map, phlat_world **out) {
    phlat_world_builder *builder = phlat_world_builder_new(s);
    return builder ? finish(builder, world_declare_value(builder, map), out)
                   : io_fail_memory(&s->error);
}

phlat_status world_from_msgpack(phlat_session *s, const char *bytes, size_t length,
                                phlat_world **out) {
    arena pool = {0};
    value map;
    size_t used = 0;
    phlat_status status = mp_parse(bytes, length, &pool, &map, &used, &s->error);
    if (status == PHLAT_OK && used != length)
        status = io_fail(&s->error, PHLAT_ERR_SYNTAX, used, "bytes follow the end of the world");
    if (status == PHLAT_OK)
        status = world_from_value(s, &map, out);
    arena_free(&pool);
    return status;
}

phlat_status phlat_world_load(phlat_session *session, const char *path, phlat_world **out) {
    input *in = world_file_open(path, &session->error);
    return in ? world_file_read(session, in, path, out) : session->error.status;
}

phlat_status phlat_world_parse(phlat_session *session, const char *bytes, size_t length,
                               phlat_world **out) {
    phlat_error *error = &session->error;
    input *in = read_whole(input_open_memory("world", bytes, length, error), error);
    return in ? world_file_read(session, in, NULL, out) : error->status;
}
