/* Plain records as rows. A regular query goes into columns. Any other record, or one with a fault,
 * is kept whole as the row's extra, and is looked at again when it is answered. */
#ifndef PHLAT_IO_PACKED_FROM_PLAIN_H
#define PHLAT_IO_PACKED_FROM_PLAIN_H

#include "io/packed/rows.h"
#include "io/record/plain_log.h"

/* The key of a record that lists the causes of its `expect`. */
#define KEY_EXPECT_CAUSES "expect_causes"

/* One for each thread. All zeroes is ready. */
typedef struct {
    plain_decoder decoder;
    string_set spellings; /* Types that were parsed lately, */
    text types;           /* and an array of what they came to. */
} plain_reader;

void plain_reader_free(plain_reader *reader);

/* Adds the chunk's records to `rows`. Columns that are not `wanted` may be left empty. */
void rows_from_plain(phlat_session *s, plain_reader *reader, const plain_chunk *chunk,
                     uint32_t wanted, row_block *rows);

/* Makes `expect` the row's expected answer: a result, or a map shaped like an answer. `causes` may
 * be NULL. False, with the reason in the session's error, if it is no answer to the row's query. */
bool rows_set_expected(phlat_session *s, plain_reader *reader, row_block *rows, uint32_t row,
                       const value *expect, const value *causes);

#endif
