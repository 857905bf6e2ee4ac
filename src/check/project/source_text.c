#include "check/project/source_text.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check/project/folders.h"

enum { LARGEST_FILE = 32 << 20 };

/* It does not fail through the session, since the file is open. */
static const char *read_whole(int descriptor, arena *pool, slice *out, uint64_t *identity) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return strerrordesc_np(errno);
    *identity = identity_of(&status);
    if (!S_ISREG(status.st_mode))
        return "it is not a regular file";
    if (status.st_size > LARGEST_FILE)
        return "it is larger than 32 MB";
    size_t size = (size_t)status.st_size, done = 0;
    char *bytes = arena_alloc(pool, size + 1);
    ssize_t got = 0;
    while (bytes && done < size && (got = read(descriptor, bytes + done, size - done)) > 0)
        done += (size_t)got;
    if (bytes)
        bytes[done] = '\0';
    *out = (slice){bytes, done};
    return got < 0 ? strerrordesc_np(errno) : NULL;
}

/* Reads a whole file into `pool`, with a NUL after it. Returns why not, or NULL. Opening a pipe
 * must not wait for its writer. */
static const char *load(phlat_session *s, arena *pool, const char *path, slice *out,
                        uint64_t *identity) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0)
        return strerrordesc_np(errno);
    const char *trouble = read_whole(descriptor, pool, out, identity);
    close(descriptor);
    if (!out->at)
        session_fail_memory(s);
    return trouble;
}

static bool is_utf16(slice source) {
    return slice_starts(source, "\xFF\xFE") || slice_starts(source, "\xFE\xFF") ||
           (source.length >= 4 &&
            (memcmp(source.at, "<\0?\0", 4) == 0 || memcmp(source.at, "\0<\0?", 4) == 0));
}

/* Old Macs end lines in a lone CR, which PHP counts as a line end too. */
static void mend_line_ends(slice source) {
    char *bytes = (char *)source.at;
    if (memchr(bytes, '\n', source.length))
        return;
    for (size_t i = 0; i < source.length; i++)
        if (bytes[i] == '\r')
            bytes[i] = '\n';
}

const char *decode_source_text(slice source, slice *out, uint8_t *bom_length) {
    if (is_utf16(source))
        return "it is saved as UTF-16, which PHP cannot run; save it as UTF-8";
    mend_line_ends(source);
    *bom_length = slice_starts(source, "\xEF\xBB\xBF") ? 3 : 0;
    *out = slice_from(source, *bom_length);
    return NULL;
}

const char *load_identified_text(phlat_session *s, arena *pool, const char *path, slice *out,
                                 uint8_t *bom_length, uint64_t *identity) {
    slice source = slice_of("");
    const char *trouble = load(s, pool, path, &source, identity);
    return trouble ? trouble : decode_source_text(source, out, bom_length);
}

const char *load_source_text(phlat_session *s, arena *pool, const char *path, slice *out,
                             uint8_t *bom_length) {
    return load_identified_text(s, pool, path, out, bom_length, &(uint64_t){0});
}
