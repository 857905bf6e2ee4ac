#include "support/transcript.h"

#include <inttypes.h>

#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/input/layer.h"
#include "io/record/plain_log.h"

typedef struct {
    input in;
    const char *bytes;
    size_t left, step;
} slow_pipe;

static size_t trickle(input *layer, char *room, size_t size) {
    slow_pipe *pipe = (slow_pipe *)layer;
    size_t count = pipe->left < pipe->step ? pipe->left : pipe->step;
    count = count < size ? count : size;
    memcpy(room, pipe->bytes, count);
    pipe->bytes += count;
    pipe->left -= count;
    return count;
}

static input *open_slow_pipe(const char *bytes, size_t length, size_t step, phlat_error *error) {
    static char name[] = "log";
    slow_pipe *pipe = mem_alloc(sizeof *pipe);
    if (!pipe) {
        io_fail_memory(error);
        return NULL;
    }
    *pipe = (slow_pipe){{.window = "", .produce = trickle, .file = {name, -1, .is_pipe = true}},
                        bytes,
                        length,
                        step};
    return layer_unwrap(&pipe->in, error);
}

static void transcribe_chunk(plain_decoder *decoder, const plain_chunk *chunk, text *out) {
    record found;
    for (plain_decoder_start(decoder, chunk); plain_decode(decoder, &found);) {
        if (chunk->is_world)
            text_add(out, "world ");
        if (found.kind == RECORD_BAD) {
            text_format(out, "! %s\n", found.error.message);
        } else {
            text_format(out, "%" PRIu64 " ", found.line);
            json_write_value(out, found.whole);
            text_put(out, '\n');
        }
    }
}

static phlat_status transcribe(input *in, text *out, phlat_error *error) {
    if (input_format_of(in) == INPUT_PACKED)
        return io_fail(error, PHLAT_ERR_ARGUMENT, 0, "packed");
    plain_splitter splitter = plain_splitter_of(in);
    plain_chunk chunk = {0};
    plain_decoder decoder = {0};
    phlat_status status = PHLAT_OK;
    while ((status = plain_split(&splitter, &chunk, error)) == PHLAT_OK && chunk.frame_count > 0)
        transcribe_chunk(&decoder, &chunk, out);
    plain_decoder_free(&decoder);
    plain_chunk_free(&chunk);
    return status;
}

void log_transcript(const void *bytes, size_t length, size_t step, text *out) {
    phlat_error error;
    input *in = step == 0 ? input_open_memory("log", bytes, length, &error)
                          : open_slow_pipe(bytes, length, step, &error);
    if (!in || transcribe(in, out, &error) != PHLAT_OK)
        text_format(out, "!! %s\n", error.message);
    input_close(in);
}
