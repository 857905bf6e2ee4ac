/* Memory that lasts for one check and is freed all at once. A check that lacks a finding would
 * mislead, so running out of memory ends the command, with exit status 2. */
#ifndef PHLAT_CHECK_BASE_KEEP_H
#define PHLAT_CHECK_BASE_KEEP_H

#include "core/base/arena.h"
#include "core/base/text.h"

/* `count` zeroed items. */
#define KEEP_NEW(pool, type, count) ((type *)keep_zeroed((pool), sizeof(type) * (size_t)(count)))
void *keep_zeroed(arena *pool, size_t size);

/* A copy with a final NUL. */
char *keep_copy(arena *pool, const char *bytes, size_t length);

/* Moves the content of `from` into the pool, and frees `from`. */
char *keep_text(arena *pool, text *from);

#endif
