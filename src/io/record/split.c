#include "io/record/split.h"

#include "core/base/memory.h"
#include "io/base/failure.h"

enum { FIRST_FRAMES = 64 };

void plain_chunk_free(plain_chunk *chunk) {
    text_free(&chunk->bytes);
    mem_free(chunk->frames);
    *chunk = (plain_chunk){0};
}

bool chunk_grow_frames(plain_chunk *chunk) {
    size_t capacity = chunk->frame_capacity ? 2 * chunk->frame_capacity : FIRST_FRAMES;
    plain_frame *frames = mem_realloc(chunk->frames, capacity * sizeof *frames);
    if (!frames) {
        chunk->bytes.failed = true;
        return false;
    }
    chunk->frames = frames;
    chunk->frame_capacity = capacity;
    return true;
}

plain_splitter plain_splitter_of(input *in) {
    return (plain_splitter){.in = in, .place = {1, 1}};
}

static bool is_full(const plain_chunk *chunk) {
    return chunk->is_world || chunk->bytes.failed || chunk->bytes.length >= CHUNK_BYTES ||
           chunk->frame_count >= CHUNK_FRAMES;
}

phlat_status plain_split(plain_splitter *splitter, plain_chunk *chunk, phlat_error *error) {
    /* A chunk that is used again does not keep the room that one large record needed. */
    if (chunk->bytes.capacity > (size_t)4 * CHUNK_BYTES)
        text_free(&chunk->bytes);
    text_clear(&chunk->bytes);
    chunk->format = input_format_of(splitter->in);
    chunk->is_world = chunk->in_array = false;
    chunk->frame_count = 0;

    split_step step = SPLIT_GO_ON;
    while (step == SPLIT_GO_ON && !is_full(chunk))
        step = chunk->format == INPUT_JSON ? split_json(splitter, chunk)
                                           : split_msgpack(splitter, chunk, error);
    if (chunk->bytes.failed) {
        chunk->frame_count = 0;
        return io_fail_memory(error);
    }
    if (chunk->frame_count > 0)
        return PHLAT_OK;
    if (input_error(splitter->in)) {
        *error = *input_error(splitter->in);
        return error->status;
    }
    return step == SPLIT_FAILED ? error->status : PHLAT_OK;
}
