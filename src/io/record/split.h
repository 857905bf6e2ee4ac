/* What the splitters of the two formats share. */
#ifndef PHLAT_IO_RECORD_SPLIT_H
#define PHLAT_IO_RECORD_SPLIT_H

#include "io/record/plain_log.h"

typedef enum {
    SPLIT_GO_ON,
    SPLIT_STOP,  /* The chunk is to be handed over, or the log has ended. */
    SPLIT_FAILED /* The error is set. The same step would fail again, so a chunk can go first. */
} split_step;

/* Each moves past at least one record or separator, unless it stops or fails. */
split_step split_json(plain_splitter *splitter, plain_chunk *chunk);
split_step split_msgpack(plain_splitter *splitter, plain_chunk *chunk, phlat_error *error);

/* Whether the splitter may ask for more bytes: never while that could keep records waiting. */
static inline bool split_may_read(const plain_splitter *splitter, const plain_chunk *chunk) {
    return chunk->frame_count == 0 || !input_would_wait(splitter->in);
}

static inline size_t split_size_limit(bool is_world) {
    return is_world ? WORLD_MAX_BYTES : RECORD_MAX_BYTES;
}

bool chunk_grow_frames(plain_chunk *chunk);

/* A failed allocation marks the chunk's bytes as failed. */
static inline void chunk_add_frame(plain_chunk *chunk, json_place place, size_t offset,
                                   size_t length, frame_state state) {
    if (chunk->frame_count < chunk->frame_capacity || chunk_grow_frames(chunk))
        chunk->frames[chunk->frame_count++] =
            (plain_frame){place, (uint32_t)offset, (uint32_t)length, state};
}

/* Adds a frame with a copy of its bytes; one that is not whole has none. */
static inline void chunk_add_record(plain_chunk *chunk, json_place place, const char *bytes,
                                    size_t length, frame_state state) {
    if (state != FRAME_WHOLE)
        length = 0;
    chunk_add_frame(chunk, place, chunk->bytes.length, length, state);
    text_append(&chunk->bytes, bytes, length);
}

#endif
