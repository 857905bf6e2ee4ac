/* From the frames of a chunk to records. */
#include <inttypes.h>

#include "io/base/failure.h"
#include "io/base/utf8.h"
#include "io/json/lexical.h"
#include "io/msgpack/php_references.h"
#include "io/record/plain_log.h"

void plain_decoder_start(plain_decoder *decoder, const plain_chunk *chunk) {
    decoder->chunk = chunk;
    decoder->next_frame = decoder->used = 0;
    /* With its first block held, the pool is emptied without a call. */
    arena_restore(&decoder->pool, decoder->empty);
    if (!decoder->empty.chunk && arena_alloc(&decoder->pool, 1))
        decoder->empty = arena_save(&decoder->pool);
}

void plain_decoder_free(plain_decoder *decoder) {
    arena_free(&decoder->pool);
    *decoder = (plain_decoder){0};
}

static void refuse_frame(const plain_chunk *chunk, const plain_frame *frame, record *out) {
    record_start(out, frame->place.line);
    if (frame->state == FRAME_UNCLOSED_LOG)
        io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "the log is cut short: its '[' is not closed");
    else
        io_fail(&out->error, PHLAT_ERR_LIMIT, 0, "the record is larger than %d MiB",
                (chunk->is_world ? WORLD_MAX_BYTES : RECORD_MAX_BYTES) >> 20);
    io_fail_within(&out->error, "line %" PRIu64, out->line);
}

static void decode_msgpack(plain_decoder *decoder, const plain_frame *frame, value *whole,
                           record *out) {
    size_t used = 0;
    if (mp_parse_php(decoder->chunk->bytes.bytes + frame->offset, frame->length,
                     decoder->chunk->in_array, &decoder->pool, whole, &used,
                     &out->error) == PHLAT_OK) {
        record_from_value(whole, frame->place.line, out);
    } else {
        record_start(out, frame->place.line);
        io_fail_within(&out->error, "line %" PRIu64, out->line);
    }
}

/* Where the next record of a line starts, given that one ended before `at`; 0 if none does. */
static size_t next_on_line(const char *bytes, size_t length, size_t at) {
    size_t mark = strlen(UTF8_BOM);
    while (at < length && (json_is_space(bytes[at]) || bytes[at] == ','))
        at++;
    if (length - at > mark && memcmp(bytes + at, UTF8_BOM, mark) == 0)
        at += mark;
    return at < length && bytes[at] == '{' ? at : 0;
}

/* Returns where the frame's next record starts, or 0 if it has no more. */
static size_t decode_json(plain_decoder *decoder, const plain_frame *frame, value *whole,
                          record *out) {
    const char *bytes = decoder->chunk->bytes.bytes + frame->offset;
    size_t start = decoder->used;
    size_t used = 0;
    if (json_parse(bytes + start, frame->length - start, &decoder->pool, whole, &used,
                   &out->error) == PHLAT_OK) {
        size_t next =
            start + used < frame->length ? next_on_line(bytes, frame->length, start + used) : 0;
        if (next > 0 || start + used == frame->length) {
            record_from_value(whole, frame->place.line, out);
            return next;
        }
        io_fail(&out->error, PHLAT_ERR_SYNTAX, used, "unexpected text after the record");
    }
    record_start(out, frame->place.line);
    json_place place = json_place_after(frame->place, bytes, start + out->error.offset);
    io_fail_within(&out->error, "line %" PRIu64 ", column %" PRIu64, place.line, place.column);
    return 0;
}

/* The splitter knows a world by a key that is spelt plainly. */
static void check_world_mark(const plain_chunk *chunk, record *out) {
    if (out->kind == RECORD_BAD || (out->kind == RECORD_WORLD) == chunk->is_world)
        return;
    out->kind = RECORD_BAD;
    io_fail(&out->error, PHLAT_ERR_SYNTAX, 0,
            "line %" PRIu64 ": the key 'world' must be written without escapes", out->line);
}

static void decode_next(plain_decoder *decoder, record *out) {
    const plain_chunk *chunk = decoder->chunk;
    const plain_frame *frame = &chunk->frames[decoder->next_frame];
    value *whole = arena_alloc(&decoder->pool, sizeof *whole);
    if (!whole) {
        record_start(out, frame->place.line);
        io_fail_memory(&out->error);
    } else if (frame->state != FRAME_WHOLE) {
        refuse_frame(chunk, frame, out);
    } else if (chunk->format == INPUT_JSON) {
        decoder->used = decode_json(decoder, frame, whole, out);
    } else {
        decode_msgpack(decoder, frame, whole, out);
    }
    decoder->next_frame += decoder->used == 0;
    check_world_mark(chunk, out);
}

/* A batch ends when it has outgrown the pool's first block, so large records come one at a time. */
size_t plain_decode_many(plain_decoder *decoder, record *out, size_t most) {
    arena_restore(&decoder->pool, decoder->empty);
    size_t count = 0;
    while (count < most && decoder->next_frame < decoder->chunk->frame_count &&
           decoder->pool.chunk == decoder->empty.chunk)
        decode_next(decoder, &out[count++]);
    return count;
}

bool plain_decode(plain_decoder *decoder, record *out) {
    return plain_decode_many(decoder, out, 1) > 0;
}
