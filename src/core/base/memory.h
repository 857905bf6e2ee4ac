/* The heap, for the whole library: mimalloc, or malloc in sanitizer builds. Each function returns
 * NULL when out of memory. */
#ifndef PHLAT_CORE_BASE_MEMORY_H
#define PHLAT_CORE_BASE_MEMORY_H

#include <stddef.h>

void *mem_alloc(size_t size);
void *mem_zalloc(size_t size);
void *mem_realloc(void *block, size_t size);
void mem_free(void *block);

#endif
