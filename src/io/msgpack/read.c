#include "io/base/failure.h"
#include "io/msgpack/mp.h"

/* The tags from 0xC0 to 0xDF: the size of the head, and how many of its bytes give a length. */
static const struct {
    uint8_t type, size, length_size, fixed_body;
} tags[] = {
    {MSGPACK_OBJECT_NIL, 1},
    {MSGPACK_OBJECT_NIL, 0}, /* Never used. */
    {MSGPACK_OBJECT_BOOLEAN, 1},
    {MSGPACK_OBJECT_BOOLEAN, 1},
    {MSGPACK_OBJECT_BIN, 2, 1},
    {MSGPACK_OBJECT_BIN, 3, 2},
    {MSGPACK_OBJECT_BIN, 5, 4},
    {MSGPACK_OBJECT_EXT, 3, 1},
    {MSGPACK_OBJECT_EXT, 4, 2},
    {MSGPACK_OBJECT_EXT, 6, 4},
    {MSGPACK_OBJECT_FLOAT32, 5},
    {MSGPACK_OBJECT_FLOAT64, 9},
    {MSGPACK_OBJECT_POSITIVE_INTEGER, 2},
    {MSGPACK_OBJECT_POSITIVE_INTEGER, 3},
    {MSGPACK_OBJECT_POSITIVE_INTEGER, 5},
    {MSGPACK_OBJECT_POSITIVE_INTEGER, 9},
    {MSGPACK_OBJECT_NEGATIVE_INTEGER, 2},
    {MSGPACK_OBJECT_NEGATIVE_INTEGER, 3},
    {MSGPACK_OBJECT_NEGATIVE_INTEGER, 5},
    {MSGPACK_OBJECT_NEGATIVE_INTEGER, 9},
    {MSGPACK_OBJECT_EXT, 2, 0, 1},
    {MSGPACK_OBJECT_EXT, 2, 0, 2},
    {MSGPACK_OBJECT_EXT, 2, 0, 4},
    {MSGPACK_OBJECT_EXT, 2, 0, 8},
    {MSGPACK_OBJECT_EXT, 2, 0, 16},
    {MSGPACK_OBJECT_STR, 2, 1},
    {MSGPACK_OBJECT_STR, 3, 2},
    {MSGPACK_OBJECT_STR, 5, 4},
    {MSGPACK_OBJECT_ARRAY, 3, 2},
    {MSGPACK_OBJECT_ARRAY, 5, 4},
    {MSGPACK_OBJECT_MAP, 3, 2},
    {MSGPACK_OBJECT_MAP, 5, 4},
};

_Static_assert(sizeof tags / sizeof *tags == MP_FIRST_NEGATIVE - MP_FIRST_TAG,
               "one row for each tag");

mp_outcome mp_read_tagged_head(const unsigned char *bytes, size_t length, mp_head *out) {
    unsigned row = bytes[0] - MP_FIRST_TAG;
    if (tags[row].size == 0)
        return MP_INVALID;
    if (tags[row].size > length)
        return MP_CUT;
    uint64_t count = tags[row].fixed_body;
    for (unsigned i = 1; i <= tags[row].length_size; i++)
        count = count << 8 | bytes[i];
    *out = (mp_head){.type = tags[row].type, .size = tags[row].size};
    if (out->type == MSGPACK_OBJECT_MAP)
        out->items = 2 * count;
    else if (out->type == MSGPACK_OBJECT_ARRAY)
        out->items = count;
    else
        out->body = count;
    return MP_WHOLE;
}

/* Checks that one whole value is there and not too deep, and counts the items within it. */
static phlat_status measure(const char *bytes, size_t length, size_t *items, phlat_error *error) {
    uint64_t left[VALUE_MAX_DEPTH + 1];
    size_t depth = 0;
    size_t at = 0;
    for (left[0] = 1; left[depth] > 0;) {
        mp_head head;
        mp_outcome outcome = at < length ? mp_read_head(bytes + at, length - at, &head) : MP_CUT;
        if (outcome == MP_INVALID)
            return io_fail(error, PHLAT_ERR_SYNTAX, at, "the byte 0xC1 is not msgpack");
        if (outcome == MP_CUT || head.body + head.items > length - at - head.size)
            return io_fail(error, PHLAT_ERR_SYNTAX, at, "the msgpack data is cut short");
        left[depth]--;
        if (head.type == MSGPACK_OBJECT_ARRAY || head.type == MSGPACK_OBJECT_MAP) {
            if (depth == VALUE_MAX_DEPTH)
                return io_fail(error, PHLAT_ERR_LIMIT, at, VALUE_TOO_DEEP, VALUE_MAX_DEPTH);
            left[++depth] = head.items;
            *items += head.items;
        }
        at += head.size + head.body;
        while (depth > 0 && left[depth] == 0)
            depth--;
    }
    return PHLAT_OK;
}

phlat_status mp_parse(const char *bytes, size_t length, arena *pool, value *out, size_t *used,
                      phlat_error *error) {
    size_t items = 0;
    phlat_status status = measure(bytes, length, &items, error);
    if (status != PHLAT_OK)
        return status;

    /* The zone gets just the room that the tree needs, so it never calls malloc(), which no memory
     * limit of ours would see. Only msgpack_unpack() takes a zone from its caller;
     * msgpack_unpack_next() allocates one for each value. */
    _Static_assert(sizeof(value_pair) == 2 * sizeof(value), "a pair is two items");
    msgpack_zone zone = {.chunk_list.free = items * sizeof(value)};
    zone.chunk_list.ptr = arena_alloc(pool, zone.chunk_list.free);
    if (!zone.chunk_list.ptr)
        return io_fail_memory(error);
    *used = 0;
    if (msgpack_unpack(bytes, length, used, &zone, out) <= MSGPACK_UNPACK_CONTINUE)
        return io_fail(error, PHLAT_ERR_SYNTAX, *used, "the data is not msgpack");
    return PHLAT_OK;
}
