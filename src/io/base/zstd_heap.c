/* Despite the name, the shared library has these functions too. */
#define ZSTD_STATIC_LINKING_ONLY
#include "io/base/zstd_heap.h"

#include "core/base/memory.h"

static void *take(void *unused, size_t size) {
    (void)unused;
    return mem_alloc(size);
}

static void give_back(void *unused, void *block) {
    (void)unused;
    mem_free(block);
}

ZSTD_CCtx *new_compressor(void) {
    return ZSTD_createCCtx_advanced((ZSTD_customMem){take, give_back});
}

ZSTD_DStream *new_decompressor(void) {
    return ZSTD_createDStream_advanced((ZSTD_customMem){take, give_back});
}
