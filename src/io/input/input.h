/* A stream of bytes from a file, a pipe or memory, seen through a window that grows as needed.
 *
 * What wraps the content is found from the content and removed: zstd, a byte-order mark, UTF-16
 * and UTF-32. No call waits for more bytes than it was asked for, so a reader can answer a pipe
 * line by line. A failure looks like the end of the stream, and input_error() tells them apart. */
#ifndef PHLAT_IO_INPUT_INPUT_H
#define PHLAT_IO_INPUT_INPUT_H

#include "phlat.h"

typedef struct input input;

typedef enum {
    INPUT_JSON,    /* Text, or nothing at all. */
    INPUT_MSGPACK, /* Starts with a map, or with an array that is not the one below. */
    INPUT_PACKED   /* Starts with an array whose first item is the string "phlat". */
} input_format;

/* Both wait for the first few bytes, and return NULL on failure, with a message that names the
 * file. The path "-" is standard input. Memory is borrowed until the input is closed. */
input *input_open(const char *path, phlat_error *error);
input *input_open_memory(const char *name, const void *bytes, size_t length, phlat_error *error);

/* NULL is allowed. */
void input_close(input *in);

/* The path, or "standard input". */
const char *input_name(const input *in);
input_format input_format_of(const input *in);

/* Why the stream ended early, with the file's name; NULL if nothing has failed. */
const phlat_error *input_error(const input *in);

/* The window: bytes that have arrived and are not yet consumed. Any call that reads moves it. */
const char *input_window(const input *in);
size_t input_available(const input *in);
void input_consume(input *in, size_t length);

/* Adds at least one byte to the window, waiting if it must. False at the end of the stream. */
bool input_more(input *in);

/* Waits until the window holds `length` bytes; false if the stream ends first. Memory grows with
 * what arrives, not with `length`, so a length read from the stream is safe to pass. */
bool input_need(input *in, size_t length);

/* Whether input_more() might have to wait for another process. Never true of a file. */
bool input_would_wait(const input *in);

/* Consumes the next `length` bytes, by seeking where that is possible. False if there are fewer. */
bool input_skip(input *in, uint64_t length);

/* How many bytes of content were consumed: the place of the window in the stream. */
uint64_t input_offset(const input *in);

/* How much of the file was read, from 0 to 1; negative if its size is not known. */
double input_progress(const input *in);

#endif
