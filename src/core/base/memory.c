#include "core/base/memory.h"

#ifdef PHLAT_SYSTEM_MALLOC
#include <stdlib.h>
#define HEAP(name) name
#else
#include <mimalloc.h>
#define HEAP(name) mi_##name
#endif

void *mem_alloc(size_t size) {
    return HEAP(malloc)(size);
}

void *mem_zalloc(size_t size) {
    return HEAP(calloc)(1, size);
}

void *mem_realloc(void *block, size_t size) {
    return HEAP(realloc)(block, size);
}

void mem_free(void *block) {
    HEAP(free)(block);
}
