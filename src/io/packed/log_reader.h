/* Reads logs of any format, one after another, as pieces. Taking a piece is cheap and serial;
 * decoding it may then be done on any thread. Both fail through the session. */
#ifndef PHLAT_IO_PACKED_LOG_READER_H
#define PHLAT_IO_PACKED_LOG_READER_H

#include "io/packed/from_plain.h"
#include "io/packed/reader.h"

typedef enum {
    PIECE_ROWS,
    PIECE_WORLD,
    PIECE_DAMAGE, /* The session's error says where and what. */
    PIECE_END
} piece_kind;

/* It owns its memory, and can be filled again and again. All zeroes is an empty piece. */
typedef struct {
    const char *file;
    packed_content content;
    double progress; /* Through all the logs, from 0 to 1; negative if that is not known. */

    /* Of rows. */
    enum { ROWS_READY, ROWS_IN_CHUNK, ROWS_IN_FRAME } state;
    row_block rows; /* `first` is right only in a shard, or in the one packed log of a run. */
    plain_chunk chunk;
    text frame;
    stored_rows stored;
    uint64_t offset;
    bool awaited; /* They came as plain msgpack, and their sender has sent nothing since. */

    /* Of a world. What they point to lasts until the nearest trap ends or the next piece is read.
     */
    value world; /* If it is broken, the message. */
    uint64_t line;
    byte_slice unparsed; /* If the reader defers worlds, this may stand in place of `world`. */
    world_marks marks;

    bool broken; /* It could not be decoded, for this reason: */
    phlat_error error;
} piece;

void piece_free(piece *one);

/* Set the first eight fields, and leave the rest zero. */
typedef struct {
    const char *const *paths;
    size_t count;
    uint32_t wanted; /* The columns that decoding must fill. */
    shard_choice shard;
    bool defers_worlds; /* These three are as in a packed_reader. */
    byte_slice *mentions;
    const type_table *model;
    bool lends_frames; /* Each piece is decoded before the next is taken, so it needs no copy. */

    size_t opened;
    input *in;
    plain_splitter splitter;
    packed_reader packed;
    type_table *tables;
    uint64_t rows;   /* Counted in packed files and, for a shard, in plain ones. */
    uint64_t digest; /* Of the same. */
} log_reader;

/* Opens the next log, if none is open. False if there are no more. */
bool log_open(phlat_session *s, log_reader *reader);

/* Takes `in` as the next log, in place of opening its path. NULL is a failure to open it. */
void log_begin(phlat_session *s, log_reader *reader, input *in);

/* Whether the open log is packed; if so, `reader->packed` describes it. */
static inline bool log_is_packed(const log_reader *reader) {
    return input_format_of(reader->in) == INPUT_PACKED;
}

piece_kind log_next(phlat_session *s, log_reader *reader, plain_reader *plain, piece *out);

/* Makes a piece's rows ready. If its block breaks the format's rules, they become rows that could
 * not be read, and the piece is broken. */
void piece_decode(phlat_session *s, plain_reader *plain, piece *one, uint32_t wanted);

/* For files that are of use only when whole: decodes the next rows, and fails on any damage. */
piece_kind log_next_sound(phlat_session *s, log_reader *reader, plain_reader *plain, piece *out);

/* Rows that it gave may refer to its tables until then. */
void log_reader_free(log_reader *reader);

#endif
