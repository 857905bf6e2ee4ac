#include "fuzz/packed.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "io/packed/frame.h"

/* A block reaches to the next mark. */
static void reseal(phlat_session *s, const char *at, const char *end, text *out) {
    text block = {0};
    for (frame_head head; end - at >= FRAME_HEAD_BYTES && frame_read_head(at, &head);) {
        const char *body = at + FRAME_HEAD_BYTES;
        const char *next = memmem(body, (size_t)(end - body), FRAME_MARK, FRAME_MARK_BYTES);
        at = next ? next : end;
        frame_begin(&block);
        text_append(&block, body, (size_t)(at - body));
        frame_end(s, &block, head.first, head.count);
        text_append(out, block.bytes, block.length);
    }
    text_append(out, at, (size_t)(end - at));
    text_free(&block);
}

const char *packed_file_of(phlat_session *s, const uint8_t *data, size_t size) {
    static char path[32];
    static int descriptor = -1;
    if (descriptor < 0) {
        descriptor = memfd_create("fuzz", MFD_CLOEXEC);
        (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    }
    text file = {0};
    if (size % 8 == 0)
        text_append(&file, data, size);
    else
        reseal(s, (const char *)data, (const char *)data + size, &file);
    REQUIRE(text_terminated(&file) && ftruncate(descriptor, 0) == 0, path);
    REQUIRE(pwrite(descriptor, file.bytes, file.length, 0) == (ssize_t)file.length, path);
    text_free(&file);
    return path;
}

batch_request packed_request(const char *const *path, size_t choice) {
    phlat_run_options options = {.size = sizeof options,
                                 .output = "/dev/null",
                                 .report = choice % 3 ? "/dev/null" : NULL,
                                 .format = choice % 2 ? PHLAT_FORMAT_JSONL : PHLAT_FORMAT_PACKED,
                                 .threads = 1};
    return (batch_request){path, 1, options};
}
