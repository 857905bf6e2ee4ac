#include "io/msgpack/php_references.h"

#include "io/base/failure.h"

enum { MARK_REFERENCE = 1, MARK_REPEAT = 2 };

/* Repeats within repeats grow exponentially, so the whole may weigh only so much. */
enum { FREE_WEIGHT = 1 << 20, WEIGHT_PER_BYTE = 16 };

typedef struct {
    const value *at; /* NULL until its end is reached. */
    uint64_t weight; /* Items and bytes, with the repeats written out. */
    unsigned depth;
} met_array;

typedef struct {
    text arrays; /* Of met_array. */
    bool is_part;
    uint64_t most_weight;
    phlat_error *error;
} resolver;

static uint64_t mark_of(const value *item) {
    if (item->type != MSGPACK_OBJECT_MAP || item->via.map.size == 0)
        return 0;
    const value_pair *first = item->via.map.ptr;
    bool marked =
        first->key.type == MSGPACK_OBJECT_NIL && first->val.type == MSGPACK_OBJECT_POSITIVE_INTEGER;
    return marked ? first->val.via.u64 : 0;
}

/* What is left is a list if its keys count from 0. */
static void drop_mark(value *item) {
    value_pair *pairs = ++item->via.map.ptr;
    uint32_t count = --item->via.map.size;
    for (uint32_t i = 0; i < count; i++)
        if (pairs[i].key.type != MSGPACK_OBJECT_POSITIVE_INTEGER || pairs[i].key.via.u64 != i)
            return;
    value *items = (value *)pairs;
    for (uint32_t i = 0; i < count; i++)
        items[i] = pairs[i].val;
    *item = (value){.type = MSGPACK_OBJECT_ARRAY, .via.array = {count, items}};
}

static phlat_status repeat(const resolver *r, value *item, met_array *out) {
    if (r->is_part)
        return io_fail(
            r->error, PHLAT_ERR_SYNTAX, 0,
            "a PHP reference is used twice in one array of records; pack each by itself");
    const met_array *arrays = (const met_array *)r->arrays.bytes;
    uint64_t number = 0;
    if (item->via.map.size != 2 || !value_whole_number(&item->via.map.ptr[1].val, &number) ||
        number == 0 || number > r->arrays.length / sizeof *arrays || !arrays[number - 1].at)
        return io_fail(r->error, PHLAT_ERR_SYNTAX, 0,
                       "a PHP reference is to no array, or to one that holds it");
    *out = arrays[number - 1];
    *item = *out->at;
    return PHLAT_OK;
}

static phlat_status resolve(resolver *r, value *item, met_array *out) {
    *out = (met_array){item, 1 + (value_is_string(item) ? (uint64_t)item->via.str.size : 0)};
    if (item->type != MSGPACK_OBJECT_MAP && item->type != MSGPACK_OBJECT_ARRAY)
        return PHLAT_OK;
    if (mark_of(item) == MARK_REPEAT)
        return repeat(r, item, out);
    if (mark_of(item) == MARK_REFERENCE)
        drop_mark(item);
    size_t place = r->arrays.length;
    text_append(&r->arrays, &(met_array){0}, sizeof *out);
    if (r->arrays.failed)
        return io_fail_memory(r->error);

    bool is_map = item->type == MSGPACK_OBJECT_MAP;
    value *items = is_map ? (value *)item->via.map.ptr : item->via.array.ptr;
    size_t count = is_map ? 2 * (size_t)item->via.map.size : item->via.array.size;
    for (size_t i = 0; i < count; i++) {
        met_array inner = {0};
        phlat_status status = resolve(r, &items[i], &inner);
        if (status != PHLAT_OK)
            return status;
        out->weight += inner.weight;
        out->depth = inner.depth > out->depth ? inner.depth : out->depth;
    }
    if (++out->depth > VALUE_MAX_DEPTH)
        return io_fail(r->error, PHLAT_ERR_LIMIT, 0, VALUE_TOO_DEEP, VALUE_MAX_DEPTH);
    if (out->weight > r->most_weight)
        return io_fail(r->error, PHLAT_ERR_LIMIT, 0, "PHP references repeat too much data");
    memcpy(r->arrays.bytes + place, out, sizeof *out);
    return PHLAT_OK;
}

static bool may_have_marks(const char *bytes, size_t length) {
    const char *last = bytes + length - 1;
    for (const char *at = bytes; (at = memchr(at, MP_FIRST_TAG, (size_t)(last - at))); at++)
        if (at[1] == MARK_REFERENCE || at[1] == MARK_REPEAT)
            return true;
    return false;
}

phlat_status mp_parse_php(const char *bytes, size_t length, bool is_part, arena *pool, value *out,
                          size_t *used, phlat_error *error) {
    phlat_status status = mp_parse(bytes, length, pool, out, used, error);
    if (status != PHLAT_OK || !may_have_marks(bytes, *used))
        return status;
    resolver r = {{0}, is_part, FREE_WEIGHT + (uint64_t)WEIGHT_PER_BYTE * *used, error};
    status = resolve(&r, out, &(met_array){0});
    text_free(&r.arrays);
    return status;
}
