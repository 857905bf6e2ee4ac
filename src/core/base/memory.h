/* The heap, for the whole library: mimalloc, or malloc in sanitizer builds. Each function returns
 * NULL when out of memory, or when the block would take the process past phlat_memory_set_limit().
 * A failed mem_realloc() leaves the block as it was. */
#ifndef PHLAT_CORE_BASE_MEMORY_H
#define PHLAT_CORE_BASE_MEMORY_H

#include <stddef.h>

enum { CACHE_LINE = 64 };

void *mem_alloc(size_t size);
void *mem_zalloc(size_t size);
void *mem_realloc(void *block, size_t size);
void mem_free(void *block);

/* Zeroed, and starting on a cache line. Not for mem_realloc(). */
void *mem_zalloc_lines(size_t size);

/* What to say when memory has run out. It names the limit if that has refused a block. */
const char *mem_failure_message(void);

/* Says what the user calls the limit, such as "--max-memory" and "16M". No other thread may be in
 * the library. */
void mem_name_limit(const char *option, const char *value);

#endif
