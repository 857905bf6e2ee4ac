/* What an output may not write over: an input, another output, or a PHP project's own files.
 *
 * Files are compared by device and inode, so no spelling of a path, no link and no redirection
 * hides one. Devices, pipes and terminals hold nothing that could be lost, and are never refused.
 * Each check returns PHLAT_ERR_ARGUMENT, with a message, if it refuses. */
#ifndef PHLAT_IO_OUTPUT_OVERWRITE_H
#define PHLAT_IO_OUTPUT_OVERWRITE_H

#include <limits.h>
#include <sys/types.h>

#include "phlat.h"

typedef struct {
    const char *path; /* As given, and borrowed. */
    enum {
        FILE_OTHER, /* Not a regular file, or none that can be reached. */
        FILE_PRESENT,
        FILE_ABSENT /* Known by its folder's device and inode, and by `name`. */
    } state;
    dev_t device;
    ino_t inode;
    uint64_t size;
    bool is_stream; /* It is already open, so it would be written in place and not replaced. */
    char name[NAME_MAX + 1]; /* With links followed, and without its folder. */
} file_identity;

/* "-" is standard output, and NULL is no file. */
file_identity overwrite_identify(const char *output_path);

/* Whether `output` is the file that `input_path` reads. "-" is standard input; NULL is no file. */
bool overwrite_hits(const file_identity *output, const char *input_path);

phlat_status overwrite_check_input(const file_identity *output, const char *input_path,
                                   phlat_error *error);

/* Two outputs may both be "-", since one then follows the other. */
phlat_status overwrite_check_pair(const file_identity *first, const file_identity *second,
                                  phlat_error *error);

/* Refuses a file that is there and is PHP source, by its name or by its start, or a composer.json.
 */
phlat_status overwrite_check_php(const file_identity *output, phlat_error *error);

/* The same for a file that is parsed as JSON before it is replaced. If it starts as JSON does, that
 * will prove what it is, whatever its ending. */
phlat_status overwrite_check_php_unless_json(const file_identity *output, phlat_error *error);

#endif
