/* One thread's way of answering blocks. Each pass runs over the whole block and leaves fewer rows
 * for the next: the memo, the cache, the masks, the rules for flat operands, the lattice. */
#ifndef PHLAT_BATCH_ENGINE_ANSWERER_H
#define PHLAT_BATCH_ENGINE_ANSWERER_H

#include "batch/answers/memo.h"
#include "batch/caches/cache.h"
#include "batch/engine/world_series.h"
#include "batch/flat/rules.h"

/* Set the first five fields, and leave the rest zero. */
typedef struct {
    phlat_session *s; /* Borrowed. The answerer sets its world. */
    bool use_memo;
    bool for_report;
    cache_view cache;
    bool loose_results; /* It may leave unions loose, as rows.h says. */

    uint32_t epoch; /* Of the session's world; 0 if that may have been freed. */
    flat_rules flat;
    memo recent;
    const type_table *table; /* Of the entries that the memo holds. */
} answerer;

void answerer_free(answerer *self);

/* Leaves the session in the empty world. */
void answerer_leave_world(answerer *self);

/* Fills in the answers of the rows, in that world. Only a lack of memory fails. */
phlat_status answer_rows(answerer *self, const published_world *world, row_block *rows,
                         row_range range);

#endif
