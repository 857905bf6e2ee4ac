#include "io/output/output.h"

#include <string.h>
#include <strings.h>
#include <zstd.h>

#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/base/zstd_heap.h"
#include "io/output/destination.h"

/* A file is written in whole buffers, since a kernel takes large aligned pieces most cheaply. */
enum { BUFFER_BYTES = 256 << 10 };

static const char compressed_ending[] = ".zst";

struct output {
    destination to;
    phlat_error error;
    ZSTD_CCtx *compressor; /* Or NULL. */
    size_t gathered;
    char *buffer;
    char name[];
};

static bool has_ending(const char *path, size_t length, const char *ending) {
    size_t wanted = strlen(ending);
    return length >= wanted && strncasecmp(path + length - wanted, ending, wanted) == 0;
}

bool output_name_ends_with(const char *path, const char *ending) {
    size_t length = strlen(path);
    if (has_ending(path, length, compressed_ending))
        length -= strlen(compressed_ending);
    return has_ending(path, length, ending);
}

static bool start_compressor(output *out) {
    out->compressor = new_compressor();
    return out->compressor &&
           !ZSTD_isError(ZSTD_CCtx_setParameter(out->compressor, ZSTD_c_checksumFlag, 1));
}

output *output_open(const char *path, phlat_error *error) {
    const char *name = strcmp(path, "-") == 0 ? "standard output" : path;
    output *out = mem_zalloc(sizeof *out + strlen(name) + 1);
    if (!out) {
        io_fail_memory(error);
        return NULL;
    }
    memcpy(out->name, name, strlen(name) + 1);
    out->buffer = mem_alloc(BUFFER_BYTES);
    if (!destination_open(&out->to, path, true))
        io_fail_system(error, name, "create");
    else if (!out->buffer ||
             (has_ending(path, strlen(path), compressed_ending) && !start_compressor(out)))
        io_fail_memory(error);
    else
        return out;
    output_discard(out);
    return NULL;
}

const phlat_error *output_error(const output *out) {
    return out->error.status == PHLAT_OK ? NULL : &out->error;
}

static bool send_bytes(output *out, const char *bytes, size_t length) {
    if (!output_error(out) && !destination_write(&out->to, bytes, length))
        io_fail_system(&out->error, out->name, "write");
    return !output_error(out);
}

static bool send_gathered(output *out) {
    size_t length = out->gathered;
    out->gathered = 0;
    return send_bytes(out, out->buffer, length);
}

static bool compress(output *out, const void *bytes, size_t length, ZSTD_EndDirective directive) {
    ZSTD_inBuffer from = {bytes, length, 0};
    while (!output_error(out)) {
        ZSTD_outBuffer to = {out->buffer, BUFFER_BYTES, out->gathered};
        size_t left = ZSTD_compressStream2(out->compressor, &to, &from, directive);
        out->gathered = to.pos;
        if (ZSTD_isError(left)) /* With these parameters, only an allocation can fail. */
            io_fail_memory(&out->error);
        else if (directive == ZSTD_e_continue ? from.pos == from.size : left == 0)
            return true;
        send_gathered(out);
    }
    return false;
}

bool output_write(output *out, const void *bytes, size_t length) {
    if (length == 0 || output_error(out))
        return !output_error(out);
    if (out->compressor)
        return compress(out, bytes, length, ZSTD_e_continue);
    for (const char *rest = bytes; length > 0;) {
        size_t room = BUFFER_BYTES - out->gathered;
        size_t taken = length < room ? length : room;
        memcpy(out->buffer + out->gathered, rest, taken);
        out->gathered += taken;
        rest += taken;
        length -= taken;
        if (taken == room && !send_gathered(out))
            return false;
    }
    return true;
}

bool output_flush(output *out) {
    if (out->to.kind != DESTINATION_DIRECT)
        return !output_error(out);
    return (!out->compressor || compress(out, NULL, 0, ZSTD_e_flush)) && send_gathered(out);
}

phlat_status output_commit(output *out, phlat_error *error) {
    if (out->compressor)
        compress(out, NULL, 0, ZSTD_e_end);
    if (send_gathered(out) && !destination_publish(&out->to))
        io_fail_system(&out->error, out->name, "write");
    phlat_status status = out->error.status;
    if (status != PHLAT_OK)
        *error = out->error;
    output_discard(out);
    return status;
}

void output_discard(output *out) {
    if (!out)
        return;
    destination_close(&out->to);
    if (out->compressor)
        ZSTD_freeCCtx(out->compressor);
    mem_free(out->buffer);
    mem_free(out);
}

phlat_status output_save(const char *path, const void *bytes, size_t length, phlat_error *error) {
    output *out = output_open(path, error);
    if (!out)
        return error->status;
    output_write(out, bytes, length);
    return output_commit(out, error);
}
