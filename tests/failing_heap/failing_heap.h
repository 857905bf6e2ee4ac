/* Makes the library's allocations fail on purpose. Tests that include this are linked so that
 * calls of the mem_* functions come here first; the library itself has no hook. */
#ifndef PHLAT_TESTS_FAULTS_FAILING_HEAP_H
#define PHLAT_TESTS_FAULTS_FAILING_HEAP_H

#include <stdbool.h>
#include <stdint.h>

/* Counting from 0 and from now, refuses `count` allocations in a row, starting with `first`. */
void heap_refuse(uint64_t first, uint64_t count);

/* Stops refusing, and returns whether anything was refused. */
bool heap_recover(void);

/* Blocks allocated and not yet freed. */
int64_t heap_live_blocks(void);

#endif
