/* The file beneath an output: how it is opened without a name, and given one at the end. */
#ifndef PHLAT_IO_OUTPUT_DESTINATION_H
#define PHLAT_IO_OUTPUT_DESTINATION_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int descriptor;
    enum {
        DESTINATION_DIRECT,  /* A stream or device, written as it is. */
        DESTINATION_UNNAMED, /* The kernel frees it however the process ends. */
        DESTINATION_HIDDEN   /* Under the name in `temporary`. */
    } kind;
    char path[PATH_MAX]; /* With links followed. */
    char temporary[PATH_MAX];
} destination;

/* Each returns false on failure, with errno set. Without `unnamed`, a new file is made as on a file
 * system that cannot have files with no name. */
bool destination_open(destination *to, const char *path, bool unnamed);
bool destination_write(const destination *to, const char *bytes, size_t length);
bool destination_publish(destination *to);

/* The name that writing to `path` would create or replace. False on failure, with errno set. */
bool destination_follow(const char *path, char out[PATH_MAX]);

/* Removes whatever was not published. It may follow a failed destination_open(). */
void destination_close(destination *to);

#endif
