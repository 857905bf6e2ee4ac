/* A destination for bytes. A regular file appears whole or not at all: until output_commit() it has
 * no name, and any earlier file of that name stays as it was. A file that replaces another is on
 * the disk before it does. Standard output ("-"), devices and FIFOs are written directly; a
 * symbolic link is followed; a name ending in ".zst" is compressed.
 *
 * The first failure sticks, and later writes are dropped. A closed pipe is such a failure only if
 * the process ignores SIGPIPE. One thread at a time may use an output. */
#ifndef PHLAT_IO_OUTPUT_OUTPUT_H
#define PHLAT_IO_OUTPUT_OUTPUT_H

#include "phlat.h"

typedef struct output output;

/* Returns NULL on failure, with a message that names the file. */
output *output_open(const char *path, phlat_error *error);

/* Small writes are gathered; large ones go straight out. Both return false once any has failed. */
bool output_write(output *out, const void *bytes, size_t length);

/* Sends on what was gathered, if another process may be waiting for it. */
bool output_flush(output *out);

/* NULL if nothing has failed. The error's `offset` is the system's error number, such as EPIPE. */
const phlat_error *output_error(const output *out);

/* Gives the file its name, unless anything has failed. Frees `out` either way. */
phlat_status output_commit(output *out, phlat_error *error);

/* Frees `out` and leaves no file. NULL is allowed. */
void output_discard(output *out);

/* Opens, writes and commits. */
phlat_status output_save(const char *path, const void *bytes, size_t length, phlat_error *error);

/* Whether `path`, less any final ".zst", has this ending, such as ".jsonl". */
bool output_name_ends_with(const char *path, const char *ending);

#endif
