/* The layer that removes zstd. A file may hold any number of frames. */
#include <stdio.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "core/base/memory.h"
#include "io/base/zstd_heap.h"
#include "io/input/layer.h"

static size_t fail_zstd(input *layer, size_t code) {
    if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation)
        return layer_fail(layer, PHLAT_ERR_MEMORY, mem_failure_message());
    char what[160];
    (void)snprintf(what, sizeof what, "cannot decompress: %s", ZSTD_getErrorName(code));
    return layer_fail(layer, PHLAT_ERR_SYNTAX, what);
}

static size_t decompress(input *layer, char *room, size_t size) {
    ZSTD_outBuffer to = {.size = size};
    to.dst = room;
    while (to.pos == 0) {
        if (!layer->zstd.output_pending && !input_need(layer->inner, 1))
            return layer->zstd.within_frame
                       ? layer_fail(layer, PHLAT_ERR_SYNTAX, "the zstd data is cut short")
                       : 0;
        /* zstd drops the output of a call that fails. Given no more than it asks for, it decodes
         * one block in a call, so every block before a damaged one is delivered. */
        size_t available = input_available(layer->inner);
        size_t wanted = layer->zstd.within_frame ? layer->zstd.wanted : 1;
        ZSTD_inBuffer from = {input_window(layer->inner), available < wanted ? available : wanted};
        layer->zstd.wanted = ZSTD_decompressStream(layer->zstd.stream, &to, &from);
        if (ZSTD_isError(layer->zstd.wanted))
            return fail_zstd(layer, layer->zstd.wanted);
        input_consume(layer->inner, from.pos);
        layer->zstd.within_frame = layer->zstd.wanted > 0;
        layer->zstd.output_pending = layer->zstd.within_frame && to.pos == to.size;
    }
    return to.pos;
}

static void release_stream(input *layer) {
    ZSTD_freeDStream(layer->zstd.stream);
}

bool layer_decompress(input *layer) {
    layer->produce = decompress;
    layer->release = release_stream;
    layer->zstd.stream = new_decompressor();
    return layer->zstd.stream != NULL;
}
