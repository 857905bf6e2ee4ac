/* One thread's memory of whole answers. Its key is the operands as the log has them, the form and
 * the world, which is all that an answer depends on, so it cannot change one. It is bounded, grows
 * when that promises more hits, and rests while a log does not repeat. All zeroes is an empty memo.
 */
#ifndef PHLAT_BATCH_ANSWERS_MEMO_H
#define PHLAT_BATCH_ANSWERS_MEMO_H

#include "batch/answers/answer_table.h"
#include "io/packed/query.h"

typedef struct {
    answer_table table;
    text forms;        /* Those met in the present world; each has its index as a tag, plus */
    uint32_t tag_base; /* this, plus one. */
    uint64_t lookups, hits;
    uint32_t trial_lookups, trial_hits; /* Since it last judged itself. */
    uint64_t misses;                    /* Since it last grew. */
    uint32_t failed_trials;             /* In a row; each makes the rest longer. */
    uint64_t rest;                      /* How many more queries it will not look up. */
} memo;

void memo_free(memo *self);

/* Puts the answers so far out of reach, as when the world or the table of types changes. */
void memo_forget(memo *self);

/* Whether to use the memo for the next `count` queries. If so, it gives each form its tag. */
bool memo_begin(phlat_session *s, memo *self, uint32_t count, const query_form *forms,
                uint32_t form_count, uint32_t *tags);

/* Tells it how those queries fared. */
void memo_end(phlat_session *s, memo *self, uint32_t count, uint32_t hits);

#endif
