/* Reading a plain log, JSON or msgpack, in two steps. One thread cuts the stream into chunks of
 * whole records, which costs little; any threads then decode the chunks:
 *
 *     while (plain_split(&splitter, &chunk, &error) == PHLAT_OK && chunk.frame_count > 0)
 *         for (plain_decoder_start(&decoder, &chunk); plain_decode(&decoder, &record);)
 *             ...
 *
 * Where chunks end depends on when bytes arrive. The records never do. */
#ifndef PHLAT_IO_RECORD_PLAIN_LOG_H
#define PHLAT_IO_RECORD_PLAIN_LOG_H

#include "core/base/arena.h"
#include "core/base/text.h"
#include "io/input/input.h"
#include "io/json/json.h"
#include "io/record/record.h"

enum {
    RECORD_MAX_BYTES = 16 << 20,
    WORLD_MAX_BYTES = 1 << 30,
    /* A chunk ends soon after it passes either of these. */
    CHUNK_BYTES = 256 << 10,
    CHUNK_FRAMES = 8192
};

typedef enum { FRAME_WHOLE, FRAME_TOO_LARGE, FRAME_UNCLOSED_LOG } frame_state;

/* Where a record lies in its chunk. A frame of JSON is at times a line of several records. */
typedef struct {
    json_place place;
    uint32_t offset, length;
    frame_state state;
} plain_frame;

/* It owns its bytes, and can be filled again and again. All zeroes is an empty chunk. */
typedef struct {
    input_format format;
    /* A `world` record comes alone in a chunk with this mark, and never in another. It decodes as
     * RECORD_WORLD or, if it is broken, as RECORD_BAD. */
    bool is_world;
    bool in_array; /* Some of its records are items of one msgpack array. */
    text bytes;
    plain_frame *frames;
    size_t frame_count, frame_capacity;
} plain_chunk;

void plain_chunk_free(plain_chunk *chunk);

/* It owns nothing. */
typedef struct {
    input *in;
    json_place place; /* Of the window. */
    size_t indent;    /* The white space before the window, if its line has no more. */
    enum { LOG_START, LOG_STREAM, LOG_ARRAY } layout;
    uint64_t items_left; /* In a log that is one msgpack array. */
} plain_splitter;

/* The format of `in` must not be INPUT_PACKED. */
plain_splitter plain_splitter_of(input *in);

/* Fills `chunk` with the next records, waiting only if it has none. At the end of the log it has no
 * frames. A stream that cannot be followed further (a failed read, cut or invalid msgpack) fails
 * once every whole record before the fault has been given; the message names file and place. */
phlat_status plain_split(plain_splitter *splitter, plain_chunk *chunk, phlat_error *error);

/* One for each thread. All zeroes is ready to start. */
typedef struct {
    const plain_chunk *chunk;
    size_t next_frame;
    size_t used; /* Of that frame. */
    arena pool;
    arena_mark empty;
} plain_decoder;

void plain_decoder_start(plain_decoder *decoder, const plain_chunk *chunk);
void plain_decoder_free(plain_decoder *decoder);

/* Decodes the next record, or returns false if the chunk has no more. The record's values last
 * until the next call. With no memory for them it is bad, and its status is PHLAT_ERR_MEMORY. */
bool plain_decode(plain_decoder *decoder, record *out);

/* The same for at most `most` records, which all last until the next call. It says how many. */
size_t plain_decode_many(plain_decoder *decoder, record *out, size_t most);

#endif
