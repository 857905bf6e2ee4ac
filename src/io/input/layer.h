/* An input is a stack of layers. The lowest reads a file or memory, and each of the others decodes
 * the one beneath it. */
#ifndef PHLAT_IO_INPUT_LAYER_H
#define PHLAT_IO_INPUT_LAYER_H

#include "core/base/text.h"
#include "io/input/input.h"

struct input {
    const char *window;
    size_t available;
    uint64_t offset;
    text buffer; /* Holds the window, unless that is borrowed memory. */
    bool ended;
    phlat_error error;
    input_format format;

    /* Puts up to `size` bytes in `room` and returns how many: 0 at the end and on failure. */
    size_t (*produce)(input *layer, char *room, size_t size);
    void (*release)(input *layer);
    input *inner;

    union {
        struct {
            char *name;
            int descriptor;
            bool is_pipe; /* Or a terminal or socket: anything that can make us wait. */
            uint64_t position, size;
        } file;
        struct {
            void *stream;
            size_t wanted; /* How much input the decoder would like next. */
            bool within_frame, output_pending;
        } zstd;
        struct {
            unsigned width; /* Of a code unit, in bytes. */
            bool big_endian;
        } wide;
    };
};

/* Each makes `layer`, whose `inner` is set, a decoder. False when out of memory. */
bool layer_decompress(input *layer);
void layer_transcode(input *layer, unsigned width, bool big_endian);

/* Ends `layer` because its content is wrong, unless the layer beneath failed first. Returns 0. */
size_t layer_fail(input *layer, phlat_status status, const char *what);

/* Stacks on `raw` the layers that its content calls for, and sets the format. On failure it closes
 * `raw` and returns NULL. */
input *layer_unwrap(input *raw, phlat_error *error);

#endif
