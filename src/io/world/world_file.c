/* From the bytes of a world file to its decoded map. */
#include "io/world/world_file.h"

#include <inttypes.h>

#include "core/session/session.h"
#include "io/base/failure.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"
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
    if (mp_parse(bytes, length, pool, out, &used, error) == PHLAT_OK) {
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

/* Closes `in`, which is NULL if it could not be opened. The bytes and their tree are freed before
 * linking starts, which then takes their memory. */
static phlat_status read_world(phlat_session *s, input *in, const char *name, phlat_world **out) {
    if (in && !input_need(in, (size_t)WORLD_MAX_BYTES + 1) && input_error(in)) {
        s->error = *input_error(in);
        input_close(in);
        in = NULL;
    }
    if (!in)
        return s->error.status;
    phlat_world_builder *builder = phlat_world_builder_new(s);
    phlat_status status =
        builder ? declare_input(builder, in, &s->error) : io_fail_memory(&s->error);
    input_close(in);
    status = finish(builder, status, out);
    return status != PHLAT_OK && name ? io_fail_within(&s->error, "%s", name) : status;
}

phlat_status world_from_value(phlat_session *s, const value *map, phlat_world **out) {
    phlat_world_builder *builder = phlat_world_builder_new(s);
    return builder ? finish(builder, world_declare_value(builder, map), out)
                   : io_fail_memory(&s->error);
}

phlat_status phlat_world_load(phlat_session *session, const char *path, phlat_world **out) {
    return read_world(session, input_open(path, &session->error), path, out);
}

phlat_status phlat_world_parse(phlat_session *session, const char *bytes, size_t length,
                               phlat_world **out) {
    return read_world(session, input_open_memory("world", bytes, length, &session->error), NULL,
                      out);
}
