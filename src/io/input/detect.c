/* Telling from its first bytes what a stream holds. */
#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/base/utf8.h"
#include "io/input/layer.h"
#include "io/msgpack/mp.h"

/* In a pattern, '?' stands for any byte of ASCII but NUL. */
typedef struct {
    const char *bytes;
    size_t length;
} pattern;

#define PATTERN(literal)                                                                           \
    { (literal), sizeof(literal) - 1 }

/* The second is a frame to be skipped, with which pzstd begins. */
static const pattern zstd_starts[] = {PATTERN("\x28\xB5\x2F\xFD"), PATTERN("?\x2A\x4D\x18")};

/* JSON starts with a character of ASCII, so its NULs show the encoding where no mark does. */
static const struct {
    pattern marked, unmarked;
    unsigned width;
    bool big_endian;
} encodings[] = {
    {PATTERN("\xFF\xFE\0\0"), PATTERN("?\0\0\0"), 4, false},
    {PATTERN("\0\0\xFE\xFF"), PATTERN("\0\0\0?"), 4, true},
    {PATTERN("\xFF\xFE"), PATTERN("?\0"), 2, false},
    {PATTERN("\xFE\xFF"), PATTERN("\0?"), 2, true},
};

static const struct {
    pattern start;
    const char *advice;
} foreign[] = {
    {PATTERN("\x1F\x8B"), "this is gzip data; pipe it through zcat, or compress with zstd"},
    {PATTERN("\xFD\x37zXZ"), "this is xz data; pipe it through xzcat, or compress with zstd"},
    {PATTERN("BZh"), "this is bzip2 data; pipe it through bzcat, or compress with zstd"},
    {PATTERN("PK\x03\x04"), "this is a zip archive; unpack it first"},
    {PATTERN("<?php"), "this is PHP source; `phlat extract` makes a world and a log from it"},
};

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Waits for a byte only while those before it match. */
static bool matches_at(input *in, size_t offset, pattern wanted) {
    for (size_t i = 0; i < wanted.length; i++) {
        if (!input_need(in, offset + i + 1))
            return false;
        unsigned char byte = (unsigned char)in->window[offset + i];
        bool any = wanted.bytes[i] == '?' && byte > 0 && byte < 0x80;
        if (!any && byte != (unsigned char)wanted.bytes[i])
            return false;
    }
    return true;
}

/* Puts a new layer on top. On failure the stream ends with an error instead. */
static bool push_layer(input **top) {
    input *layer = mem_zalloc(sizeof *layer);
    if (!layer) {
        io_fail_memory(&(*top)->error);
        (*top)->available = 0;
        (*top)->ended = true;
        return false;
    }
    layer->window = "";
    layer->inner = *top;
    *top = layer;
    return true;
}

static void remove_compression(input **top) {
    if (!matches_at(*top, 0, zstd_starts[0]) && !matches_at(*top, 0, zstd_starts[1]))
        return;
    if (push_layer(top) && !layer_decompress(*top)) {
        io_fail_memory(&(*top)->error);
        (*top)->ended = true;
    }
}

static void remove_encoding(input **top) {
    for (size_t i = 0; i < COUNT(encodings); i++) {
        if (matches_at(*top, 0, encodings[i].marked) ||
            matches_at(*top, 0, encodings[i].unmarked)) {
            if (push_layer(top))
                layer_transcode(*top, encodings[i].width, encodings[i].big_endian);
            break;
        }
    }
    if (matches_at(*top, 0, (pattern)PATTERN(UTF8_BOM)))
        input_consume(*top, strlen(UTF8_BOM));
}

/* Waits for the msgpack head at `offset` in the window. False if it is cut or invalid. */
static bool await_head(input *in, size_t offset, mp_head *out) {
    mp_outcome outcome = MP_CUT;
    for (size_t wanted = offset + 1; outcome == MP_CUT && input_need(in, wanted); wanted++)
        outcome = mp_read_head(input_window(in) + offset, input_available(in) - offset, out);
    return outcome == MP_WHOLE;
}

static input_format find_format(input *in) {
    mp_head head;
    if (!await_head(in, 0, &head))
        return in->available > 0 && (unsigned char)in->window[0] >= 0x80 ? INPUT_MSGPACK
                                                                         : INPUT_JSON;
    if (head.type != MSGPACK_OBJECT_ARRAY && head.type != MSGPACK_OBJECT_MAP)
        return INPUT_JSON;
    mp_head first;
    bool packed = head.type == MSGPACK_OBJECT_ARRAY && head.items > 0 &&
                  await_head(in, head.size, &first) && first.type == MSGPACK_OBJECT_STR &&
                  first.body == strlen("phlat") &&
                  matches_at(in, head.size + first.size, (pattern)PATTERN("phlat"));
    return packed ? INPUT_PACKED : INPUT_MSGPACK;
}

static phlat_status check_readable(input *in, phlat_error *error) {
    if (in->available == 0 && input_error(in)) {
        *error = in->error;
        return error->status;
    }
    for (size_t i = 0; i < COUNT(foreign); i++) {
        if (matches_at(in, 0, foreign[i].start)) {
            io_fail(error, PHLAT_ERR_SYNTAX, 0, "%s", foreign[i].advice);
            return io_fail_within(error, "%s", input_name(in));
        }
    }
    return PHLAT_OK;
}

input *layer_unwrap(input *raw, phlat_error *error) {
    input *top = raw;
    remove_compression(&top);
    remove_encoding(&top);
    top->format = find_format(top);
    if (check_readable(top, error) == PHLAT_OK)
        return top;
    input_close(top);
    return NULL;
}
