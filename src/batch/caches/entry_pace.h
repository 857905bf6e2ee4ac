/* A packed log and the cache that was made of it number their types in the same order, and an edit
 * to the code only shifts the numbers. So most entries are matched by one comparison with the entry
 * that is next in the cache, with no hashing. */
#ifndef PHLAT_BATCH_CACHES_ENTRY_PACE_H
#define PHLAT_BATCH_CACHES_ENTRY_PACE_H

#include "io/packed/type_table.h"

/* How far one thread has come. It starts as all zeroes. */
typedef struct {
    const type_table *table;
    uint32_t done;   /* The last of its entries that was tried. */
    uint32_t shift;  /* Added to an entry, it gives the likely number in the cache. */
    uint32_t missed; /* How often it did not. */
} entry_pace;

/* Sets `cached` for the next entries of `table`, and gives the first that is out of step. It gives
 * 0 once it is past `last`, or if too many were out of step for it to be worth going on. */
uint32_t entry_pace_run(entry_pace *pace, const type_table *table, const type_table *cache,
                        uint32_t last);

/* Says which number that entry has in the cache; 0 if none. */
void entry_pace_correct(entry_pace *pace, uint32_t number);

#endif
