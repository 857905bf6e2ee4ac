/* The differences that a replay found, grouped by query, old answer and new answer. */
#ifndef PHLAT_BATCH_REPLAY_DIFFERENCES_H
#define PHLAT_BATCH_REPLAY_DIFFERENCES_H

#include "io/packed/rows.h"

/* All zeroes is none. */
typedef struct {
    string_set groups; /* Each is the text that describes it, */
    text counts;       /* and has its count and first places here. */
    string_list places;
    text work;
} differences;

/* `file` names the log, if there are several; else it is NULL. */
void differences_add(phlat_session *s, differences *found, const row_block *rows, uint32_t row,
                     const char *file);
void differences_write(phlat_session *s, const differences *found, size_t most, text *out);
void differences_free(differences *found);

/* The `expect` that stayed in a row's extra because it is no answer, in scratch memory; or NULL. */
const value *rows_unreadable_expect(phlat_session *s, const row_block *rows, uint32_t row);

#endif
