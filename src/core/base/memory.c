#include "core/base/memory.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "phlat.h"

#ifdef PHLAT_SYSTEM_MALLOC
#include <malloc.h>
#include <stdlib.h>
#define HEAP(name) name
#define heap_size malloc_usable_size
#else
#include <mimalloc.h>
#define HEAP(name) mi_##name
#define heap_size mi_usable_size
#endif

/* Both are relaxed, since neither publishes other data. Blocks are counted only while there is a
 * limit, so without one no shared line is written. */
static _Alignas(CACHE_LINE) atomic_size_t limit;
static _Alignas(CACHE_LINE) _Atomic int64_t used;

/* Relaxed too: it only chooses a message. */
static atomic_bool limit_was_reached;
static char limit_message[120] = "out of memory: the limit of phlat_memory_set_limit() is reached";

static size_t current_limit(void) {
    return atomic_load_explicit(&limit, memory_order_relaxed);
}

static int64_t count(int64_t bytes) {
    return atomic_fetch_add_explicit(&used, bytes, memory_order_relaxed) + bytes;
}

/* Counts `size` bytes before they are taken, so that threads cannot pass the limit together. */
static bool reserve(size_t size) {
    size_t most = current_limit();
    if (size <= most) {
        if (count((int64_t)size) <= (int64_t)most)
            return true;
        count(-(int64_t)size);
    }
    atomic_store_explicit(&limit_was_reached, true, memory_order_relaxed);
    return false;
}

/* Replaces a reservation by the true size of the block, which is what mem_free() gives back. */
static void *settle(void *block, size_t reserved) {
    count((int64_t)(block ? heap_size(block) : 0) - (int64_t)reserved);
    return block;
}

void *mem_alloc(size_t size) {
    if (!current_limit())
        return HEAP(malloc)(size);
    return reserve(size) ? settle(HEAP(malloc)(size), size) : NULL;
}

void *mem_zalloc(size_t size) {
    if (!current_limit())
        return HEAP(calloc)(1, size);
    return reserve(size) ? settle(HEAP(calloc)(1, size), size) : NULL;
}

void *mem_zalloc_lines(size_t size) {
    bool limited = current_limit() != 0;
    size_t whole = (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    if (whole < size || (limited && !reserve(whole)))
        return NULL;
    void *block = HEAP(aligned_alloc)(CACHE_LINE, whole);
    if (block)
        memset(block, 0, whole);
    return limited ? settle(block, whole) : block;
}

void *mem_realloc(void *block, size_t size) {
    size += size == 0; /* Otherwise libc frees the block and returns NULL. */
    if (!current_limit())
        return HEAP(realloc)(block, size);
    size_t before = block ? heap_size(block) : 0;
    size_t growth = size > before ? size - before : 0;
    if (growth && !reserve(growth))
        return NULL;
    void *moved = HEAP(realloc)(block, size);
    return settle(moved, moved ? before + growth : growth);
}

void mem_free(void *block) {
    if (current_limit() && block)
        count(-(int64_t)heap_size(block));
    HEAP(free)(block);
}

const char *mem_failure_message(void) {
    bool limited = atomic_load_explicit(&limit_was_reached, memory_order_relaxed);
    return limited ? limit_message : "out of memory";
}

void mem_name_limit(const char *option, const char *value) {
    (void)snprintf(limit_message, sizeof limit_message,
                   "out of memory: the limit of %s %s is reached", option, value);
}

void phlat_memory_set_limit(size_t bytes) {
    /* Far beyond any machine, and low enough that many reservations at once cannot overflow. */
    const uint64_t highest = UINT64_C(1) << 52;
    atomic_store_explicit(&limit_was_reached, false, memory_order_relaxed);
    if (!bytes)
        atomic_store_explicit(&used, 0, memory_order_relaxed);
    atomic_store_explicit(&limit, bytes < highest ? bytes : (size_t)highest, memory_order_relaxed);
}

size_t phlat_memory_used(void) {
    int64_t bytes = atomic_load_explicit(&used, memory_order_relaxed);
    return bytes > 0 ? (size_t)bytes : 0;
}
