/* Reading all of an input at once. */
#ifndef PHLAT_IO_INPUT_WHOLE_H
#define PHLAT_IO_INPUT_WHOLE_H

#include "core/base/arena.h"
#include "phlat.h"

/* Copies the content, as input_open() finds it, into `pool` with a NUL after it. Returns NULL on
 * failure, with a message that names the file. */
const char *input_read_whole(const char *path, arena *pool, size_t *length, phlat_error *error);

#endif
