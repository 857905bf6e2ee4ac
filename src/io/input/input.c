#include "io/input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/input/layer.h"

enum {
    FIRST_READ = 4 << 10,
    LARGEST_READ = 256 << 10,
    FILE_READ = 128 << 10,
    PIPE_BYTES = 1 << 20
};

static const input *lowest(const input *in) {
    while (in->inner)
        in = in->inner;
    return in;
}

static bool wait_for_bytes(int descriptor, int milliseconds) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    return poll(&wanted, 1, milliseconds) > 0;
}

static size_t read_file(input *in, char *room, size_t size) {
    for (;;) {
        ssize_t count = read(in->file.descriptor, room, size);
        if (count >= 0) {
            in->file.position += (size_t)count;
            return (size_t)count;
        }
        if (errno == EAGAIN) {
            wait_for_bytes(in->file.descriptor, -1);
        } else if (errno != EINTR) {
            io_fail_system(&in->error, in->file.name, "read");
            return 0;
        }
    }
}

static void release_source(input *in) {
    if (in->file.descriptor >= 0)
        close(in->file.descriptor);
    mem_free(in->file.name);
}

static input *new_source(const char *name, phlat_error *error) {
    size_t size = strlen(name) + 1;
    input *in = mem_alloc(sizeof *in);
    char *copy = mem_alloc(size);
    if (!in || !copy) {
        mem_free(in);
        mem_free(copy);
        io_fail_memory(error);
        return NULL;
    }
    *in = (input){.window = "",
                  .produce = read_file,
                  .release = release_source,
                  .file = {.name = memcpy(copy, name, size), .descriptor = -1}};
    return in;
}

input *input_open(const char *path, phlat_error *error) {
    bool standard = strcmp(path, "-") == 0;
    input *in = new_source(standard ? "standard input" : path, error);
    if (!in)
        return NULL;
    int descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    in->file.descriptor = descriptor;
    struct stat facts;
    if (descriptor < 0 || fstat(descriptor, &facts) != 0) {
        io_fail_system(error, in->file.name, "open");
        input_close(in);
        return NULL;
    }
    in->file.is_pipe = !S_ISREG(facts.st_mode);
    if (in->file.is_pipe) {
        /* With the default 64 KB, the writer stalls while a chunk is being handed over. */
        (void)fcntl(descriptor, F_SETPIPE_SZ, PIPE_BYTES);
    } else {
        off_t start = lseek(descriptor, 0, SEEK_CUR);
        in->file.size = start >= 0 && start < facts.st_size ? (uint64_t)(facts.st_size - start) : 0;
    }
    return layer_unwrap(in, error);
}

input *input_open_memory(const char *name, const void *bytes, size_t length, phlat_error *error) {
    input *in = new_source(name, error);
    if (!in)
        return NULL;
    if (length > 0)
        in->window = bytes;
    in->available = length;
    in->file.position = in->file.size = length;
    in->ended = true;
    return layer_unwrap(in, error);
}

void input_close(input *in) {
    while (in) {
        input *inner = in->inner;
        if (in->release)
            in->release(in);
        text_free(&in->buffer);
        mem_free(in);
        in = inner;
    }
}

const char *input_name(const input *in) {
    return lowest(in)->file.name;
}

input_format input_format_of(const input *in) {
    return in->format;
}

const phlat_error *input_error(const input *in) {
    return in->error.status == PHLAT_OK ? NULL : &in->error;
}

const char *input_window(const input *in) {
    return in->window;
}

size_t input_available(const input *in) {
    return in->available;
}

uint64_t input_offset(const input *in) {
    return in->offset;
}

void input_consume(input *in, size_t length) {
    in->window += length;
    in->available -= length;
    in->offset += length;
}

size_t layer_fail(input *layer, phlat_status status, const char *what) {
    if (input_error(layer->inner))
        return 0;
    size_t offset = (size_t)input_offset(layer->inner);
    io_fail(&layer->error, status, offset, "%s", what);
    io_fail_within(&layer->error, "%s, byte %zu", input_name(layer), offset);
    return 0;
}

/* How much of a plain file lies beyond the window; 0 for any other input. */
static uint64_t unread(const input *in) {
    bool known = !in->inner && !in->ended && in->file.position < in->file.size;
    return known ? in->file.size - in->file.position : 0;
}

/* Moves the window to the start of the buffer, and makes room after it. */
static bool make_room(input *in, size_t size) {
    if (in->available > 0 && in->window != in->buffer.bytes)
        memmove(in->buffer.bytes, in->window, in->available);
    in->buffer.length = in->available;
    bool made = text_reserve(&in->buffer, size);
    if (in->buffer.bytes)
        in->window = in->buffer.bytes;
    if (!made) {
        in->ended = true;
        io_fail_memory(&in->error);
        io_fail_within(&in->error, "%s", input_name(in));
    }
    return made;
}

/* Reads grow with a stream, so that a small one stays cheap. Those of a file, whose size is known,
 * are at once as large as stays in the processor's cache. */
static size_t next_read_size(const input *in) {
    uint64_t seen = in->offset + in->available;
    if (seen == 0 || in->inner || in->file.position > in->file.size)
        return seen < LARGEST_READ - FIRST_READ ? FIRST_READ + (size_t)seen : LARGEST_READ;
    return unread(in) < FILE_READ - FIRST_READ ? FIRST_READ + (size_t)unread(in) : FILE_READ;
}

bool input_more(input *in) {
    if (in->ended)
        return false;
    size_t size = next_read_size(in);
    size_t count =
        make_room(in, size) ? in->produce(in, in->buffer.bytes + in->available, size) : 0;
    in->available += count;
    in->ended = count == 0;
    if (in->ended && in->inner && !input_error(in))
        in->error = in->inner->error;
    return count > 0;
}

bool input_need(input *in, size_t length) {
    /* The size of a file says how much can come, so the buffer need not grow step by step. */
    if (length > in->available + FILE_READ && unread(in) > 0) {
        size_t missing = length - in->available;
        make_room(in, missing < unread(in) ? missing + FILE_READ : (size_t)unread(in) + FIRST_READ);
    }
    while (in->available < length)
        if (!input_more(in))
            return false;
    return true;
}

bool input_would_wait(const input *in) {
    if (in->ended || !lowest(in)->file.is_pipe)
        return false;
    /* A decoder may need more than has arrived, even if something has. */
    return in->inner || !wait_for_bytes(in->file.descriptor, 0);
}

/* Seeks over as many of `length` bytes as the file has, and returns how many that was. */
static uint64_t seek_forward(input *in, uint64_t length) {
    if (length > unread(in))
        length = unread(in);
    if (length == 0 || lseek(in->file.descriptor, (off_t)length, SEEK_CUR) < 0)
        return 0;
    in->file.position += length;
    in->offset += length;
    return length;
}

bool input_skip(input *in, uint64_t length) {
    while (length > in->available) {
        length -= in->available;
        input_consume(in, in->available);
        length -= seek_forward(in, length);
        if (length > 0 && !input_more(in))
            return false;
    }
    input_consume(in, (size_t)length);
    return true;
}

double input_progress(const input *in) {
    const input *source = lowest(in);
    if (source->file.size == 0)
        return -1;
    return source->offset < source->file.size ? (double)source->offset / (double)source->file.size
                                              : 1;
}
