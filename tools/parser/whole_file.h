/* Loading a source file, for the programs that measure the parser. */
#ifndef PHLAT_TOOLS_PARSER_WHOLE_FILE_H
#define PHLAT_TOOLS_PARSER_WHOLE_FILE_H

#include <stdio.h>
#include <sys/stat.h>

#include "check/base/containers.h"
#include "check/base/slice.h"

/* With a NUL after it. Fails through the session. */
static inline slice read_whole_file(phlat_session *s, arena *pool, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        session_fail(s, PHLAT_ERR_IO, "cannot find %s", path);
    char *bytes = pool_take(s, pool, (size_t)status.st_size + 1);
    FILE *file = fopen(path, "rb");
    if (!file)
        session_fail(s, PHLAT_ERR_IO, "cannot read %s", path);
    size_t length = fread(bytes, 1, (size_t)status.st_size, file);
    (void)fclose(file);
    return (slice){bytes, length};
}

#endif
