#include "failing_heap/failing_heap.h"

#include <stdatomic.h>
#include <stddef.h>

/* The linker's --wrap gives meaning to these two families of names. */
#define WRAP(result, name, ...)                                                                    \
    result real_##name(__VA_ARGS__) __asm__("__real_mem_" #name);                                  \
    result wrap_##name(__VA_ARGS__) __asm__("__wrap_mem_" #name);                                  \
    result wrap_##name(__VA_ARGS__)

static _Atomic uint64_t attempts;
static _Atomic int64_t live;
static uint64_t first_refused, refused_count;

void heap_refuse(uint64_t first, uint64_t count) {
    attempts = 0;
    first_refused = first;
    refused_count = count;
}

bool heap_recover(void) {
    bool refused = refused_count > 0 && attempts > first_refused;
    refused_count = 0;
    return refused;
}

int64_t heap_live_blocks(void) {
    return live;
}

static bool refuses(void) {
    uint64_t number = attempts++;
    return number >= first_refused && number - first_refused < refused_count;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

WRAP(void *, alloc, size_t size) {
    return refuses() ? NULL : counted(real_alloc(size));
}

WRAP(void *, zalloc, size_t size) {
    return refuses() ? NULL : counted(real_zalloc(size));
}

WRAP(void *, zalloc_lines, size_t size) {
    return refuses() ? NULL : counted(real_zalloc_lines(size));
}

WRAP(void *, realloc, void *block, size_t size) {
    if (refuses())
        return NULL;
    return block ? real_realloc(block, size) : counted(real_realloc(NULL, size));
}

WRAP(void, free, void *block) {
    live -= block != NULL;
    real_free(block);
}
