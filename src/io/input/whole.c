#include "io/input/whole.h"

#include <string.h>

#include "io/base/failure.h"
#include "io/input/input.h"

const char *input_read_whole(const char *path, arena *pool, size_t *length, phlat_error *error) {
    input *in = input_open(path, error);
    if (!in)
        return NULL;
    while (input_more(in))
        continue;
    *length = input_available(in);
    char *bytes = input_error(in) ? NULL : arena_alloc(pool, *length + 1);
    if (input_error(in))
        *error = *input_error(in);
    else if (!bytes)
        io_fail_memory(error);
    else if (*length > 0)
        memcpy(bytes, input_window(in), *length);
    if (bytes)
        bytes[*length] = '\0';
    input_close(in);
    return bytes;
}
