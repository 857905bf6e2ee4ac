#include "io/base/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"

enum { PLACE_MAX = 4400, PLACE_MIN = 40 };

phlat_status io_fail(phlat_error *error, phlat_status status, size_t offset, const char *format,
                     ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    error->offset = offset;
    return status;
}

phlat_status io_fail_memory(phlat_error *error) {
    return io_fail(error, PHLAT_ERR_MEMORY, 0, "%s", mem_failure_message());
}

phlat_status io_fail_system(phlat_error *error, const char *name, const char *action) {
    int number = errno;
    char room[128];
    io_fail(error, PHLAT_ERR_IO, (size_t)number, "cannot %s: %s", action,
            strerror_r(number, room, sizeof room));
    return io_fail_within(error, "%s", name);
}

phlat_status io_fail_within(phlat_error *error, const char *format, ...) {
    char place[PLACE_MAX];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);

    phlat_error cause = *error;
    size_t taken = strlen(cause.message) + sizeof "...: ";
    size_t room =
        taken + PLACE_MIN < sizeof cause.message ? sizeof cause.message - taken : PLACE_MIN;
    size_t excess = strlen(place) > room ? strlen(place) - room : 0;
    return io_fail(error, cause.status, cause.offset, "%s%s: %s", excess ? "..." : "",
                   place + excess, cause.message);
}
