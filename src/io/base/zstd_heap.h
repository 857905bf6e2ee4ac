/* Gives zstd the library's heap, so that the limit on memory counts its windows too. */
#ifndef PHLAT_IO_BASE_ZSTD_HEAP_H
#define PHLAT_IO_BASE_ZSTD_HEAP_H

#include <zstd.h>

/* Each gives NULL when out of memory. zstd's own functions free them. */
ZSTD_CCtx *new_compressor(void);
ZSTD_DStream *new_decompressor(void);

#endif
