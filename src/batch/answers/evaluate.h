/* The answer to one query. */
#ifndef PHLAT_BATCH_ANSWERS_EVALUATE_H
#define PHLAT_BATCH_ANSWERS_EVALUATE_H

#include "io/packed/rows.h"

typedef struct {
    uint32_t code; /* See outcome_of(). */
    ref type;
} batch_answer;

/* A regular operation on expanded operands. With `for_report`, a false refines is followed by the
 * test that sets CODE_MAY_HOLD. */
batch_answer evaluate_query(phlat_session *s, const query_form *form, ref a, ref b,
                            bool for_report);

/* Answers a row of any kind, with its note. It is slow, but a fault becomes an error answer that
 * names line, operand and column. Only a lack of memory fails through the session. */
void evaluate_row(phlat_session *s, row_block *rows, uint32_t row, bool for_report);

/* Makes `message` the row's answer. */
void rows_set_error(phlat_session *s, row_block *rows, uint32_t row, const char *message);

#endif
