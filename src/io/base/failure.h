/* How code that has no session reports a failure. */
#ifndef PHLAT_IO_BASE_FAILURE_H
#define PHLAT_IO_BASE_FAILURE_H

#include "phlat.h"

/* Fills `error` and returns `status`. No argument may point into `error`. */
phlat_status io_fail(phlat_error *error, phlat_status status, size_t offset, const char *format,
                     ...) __attribute__((format(printf, 4, 5), cold));

phlat_status io_fail_memory(phlat_error *error) __attribute__((cold));

/* "NAME: cannot ACTION: " and what errno says. */
phlat_status io_fail_system(phlat_error *error, const char *name, const char *action)
    __attribute__((cold));

/* Puts a place and ": " before the message that `error` holds, and returns its status. A long
 * place loses its start, so that the cause always fits. */
phlat_status io_fail_within(phlat_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3), cold));

#endif
