#include "io/packed/log_reader.h"

#include <inttypes.h>

#include "io/base/failure.h"

static const char LOST[] = "this query was lost in a damaged block";

void piece_free(piece *one) {
    rows_free(&one->rows);
    plain_chunk_free(&one->chunk);
    text_free(&one->frame);
}

void log_reader_free(log_reader *reader) {
    input_close(reader->in);
    type_table_free(reader->tables);
    reader->in = NULL;
    reader->tables = NULL;
}

void log_begin(phlat_session *s, log_reader *reader, input *in) {
    reader->in = in;
    reader->opened++;
    if (!in)
        session_fail_again(s);
    if (log_is_packed(reader)) {
        reader->packed = (packed_reader){reader->in,   &reader->tables,       reader->shard,
                                         reader->rows, reader->defers_worlds, reader->mentions,
                                         reader->model};
        packed_open(s, &reader->packed);
    } else {
        reader->splitter = plain_splitter_of(reader->in);
    }
}

bool log_open(phlat_session *s, log_reader *reader) {
    if (!reader->in && reader->opened < reader->count)
        log_begin(s, reader, input_open(reader->paths[reader->opened], &s->error));
    return reader->in != NULL;
}

static void close_log(log_reader *reader) {
    input_close(reader->in);
    reader->in = NULL;
}

/* ---- Packed files ---- */

static piece_kind next_packed(phlat_session *s, log_reader *reader, piece *out) {
    packed_event event = packed_next(s, &reader->packed);
    out->content = reader->packed.header.content;
    out->rows.first = event.first;
    switch (event.kind) {
    case PACKED_ROWS:
        out->stored = event.rows;
        if (!reader->lends_frames) {
            text_clear(&out->frame);
            text_append(&out->frame, event.rows.body.at, event.rows.body.length);
            text_check(s, &out->frame);
            out->stored.body = slice_of_text(&out->frame);
        }
        out->offset = event.offset;
        out->state = ROWS_IN_FRAME;
        return PIECE_ROWS;
    case PACKED_LOST:
        rows_fill_lost(s, &out->rows, event.rows.count, content_has_answers(out->content), LOST);
        return PIECE_ROWS;
    case PACKED_WORLD:
        out->world = event.world;
        out->line = event.line;
        out->unparsed = event.unparsed;
        out->marks = event.marks;
        return PIECE_WORLD;
    case PACKED_DAMAGE:
        return PIECE_DAMAGE;
    default:
        reader->rows = reader->packed.next;
        reader->digest = digest_add(reader->digest, &reader->packed.digest, sizeof(uint64_t));
        close_log(reader);
        return PIECE_END;
    }
}

/* ---- Plain logs ---- */

static piece_kind read_plain_world(phlat_session *s, plain_reader *plain, piece *out) {
    record found = {.kind = RECORD_BAD};
    plain_decoder_start(&plain->decoder, &out->chunk);
    plain_decode(&plain->decoder, &found);
    out->line = found.line;
    out->unparsed = (byte_slice){0};
    out->marks = (world_marks){0};
    out->broken = found.kind != RECORD_WORLD;
    if (!out->broken) {
        out->world = *found.fields[FIELD_WORLD];
    } else if (found.error.status == PHLAT_ERR_MEMORY) {
        session_fail_memory(s);
    } else {
        out->error = found.error;
        out->world = (value){.type = MSGPACK_OBJECT_STR,
                             .via.str = {(uint32_t)strlen(out->error.message), out->error.message}};
    }
    return PIECE_WORLD;
}

static piece_kind next_plain(phlat_session *s, log_reader *reader, plain_reader *plain,
                             piece *out) {
    const plain_chunk *chunk = &out->chunk;
    phlat_status status = plain_split(&reader->splitter, &out->chunk, &s->error);
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    if (status != PHLAT_OK || chunk->frame_count == 0) {
        close_log(reader);
        return status == PHLAT_OK ? PIECE_END : PIECE_DAMAGE;
    }
    out->content = CONTENT_LOG;
    bool is_shard = reader->shard.count > 0;
    for (size_t i = 0; is_shard && i < chunk->frame_count; i++)
        reader->digest = digest_add(reader->digest, chunk->bytes.bytes + chunk->frames[i].offset,
                                    chunk->frames[i].length);
    if (chunk->is_world)
        return read_plain_world(s, plain, out);
    out->state = ROWS_IN_CHUNK;
    out->awaited = chunk->format == INPUT_MSGPACK && input_would_wait(reader->in);
    if (is_shard) {
        /* Which rows are the shard's is known only once those before them are counted. */
        piece_decode(s, plain, out, reader->wanted);
        out->rows.first = reader->rows;
        reader->rows += out->rows.count;
    }
    return PIECE_ROWS;
}

/* ---- Either ---- */

piece_kind log_next(phlat_session *s, log_reader *reader, plain_reader *plain, piece *out) {
    piece_kind kind = PIECE_END;
    while (kind == PIECE_END && log_open(s, reader)) {
        const char *path = reader->paths[reader->opened - 1];
        double read = input_progress(reader->in);
        out->file = strcmp(path, "-") == 0 ? "standard input" : path;
        out->progress =
            read < 0 ? read : ((double)reader->opened - 1 + read) / (double)reader->count;
        out->state = ROWS_READY;
        out->broken = out->awaited = false;
        kind =
            log_is_packed(reader) ? next_packed(s, reader, out) : next_plain(s, reader, plain, out);
    }
    return kind;
}

static phlat_status try_decode(phlat_session *s, piece *one, uint32_t wanted) {
    SESSION_TRY(s);
    rows_decode(s, &one->stored, wanted, &one->rows);
    return SESSION_DONE(s);
}

void piece_decode(phlat_session *s, plain_reader *plain, piece *one, uint32_t wanted) {
    if (one->state == ROWS_READY)
        return;
    bool is_plain = one->state == ROWS_IN_CHUNK;
    one->state = ROWS_READY;
    rows_clear(&one->rows);
    if (is_plain) {
        rows_from_plain(s, plain, &one->chunk, wanted, &one->rows);
        return;
    }
    phlat_status status = try_decode(s, one, wanted);
    if (status == PHLAT_OK)
        return;
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    one->broken = true;
    one->error = s->error;
    io_fail_within(&one->error, "%s, block at byte %" PRIu64, one->file, one->offset);
    rows_fill_lost(s, &one->rows, one->stored.count, content_has_answers(one->content), LOST);
}

piece_kind log_next_sound(phlat_session *s, log_reader *reader, plain_reader *plain, piece *out) {
    piece_kind kind = log_next(s, reader, plain, out);
    if (kind == PIECE_DAMAGE)
        session_fail_again(s);
    if (kind == PIECE_ROWS)
        piece_decode(s, plain, out, reader->wanted);
    if (kind != PIECE_END && out->broken) {
        s->error = out->error;
        session_fail_again(s);
    }
    return kind;
}
