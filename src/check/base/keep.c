#include "check/base/keep.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/base/memory.h"

static _Noreturn void out_of_memory(void) {
    fprintf(stderr, "phlat: %s\n", mem_failure_message());
    exit(2);
}

void *keep_zeroed(arena *pool, size_t size) {
    void *block = arena_alloc(pool, size);
    if (!block)
        out_of_memory();
    return memset(block, 0, size);
}

char *keep_copy(arena *pool, const char *bytes, size_t length) {
    char *copy = keep_zeroed(pool, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *keep_text(arena *pool, text *from) {
    if (from->failed)
        out_of_memory();
    char *copy = keep_copy(pool, from->bytes, from->length);
    text_free(from);
    return copy;
}
