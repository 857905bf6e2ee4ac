/* The notation leaves out most flow flags. A row whose types have some keeps them in its extra,
 * under `flow_flags`: a map from `a`, `b` and `expect` to what phlat_type_serialize() writes. */
#ifndef PHLAT_IO_PACKED_FLOW_FLAGS_H
#define PHLAT_IO_PACKED_FLOW_FLAGS_H

#include "io/packed/rows.h"

#define KEY_FLOW_FLAGS "flow_flags"

enum { FLOW_TYPES = 3 };

/* Gives the row that extra, if its operands or its expected type need it. Each may be 0. */
void rows_keep_flow(phlat_session *s, row_block *rows, uint32_t row,
                    const phlat_type types[FLOW_TYPES]);

/* Whether an operand of the row has flags within it that its text lacks. */
bool rows_have_inner_flow(const phlat_session *s, const row_block *rows, uint32_t row);

/* Puts the flags back on the rows' types. What does not fit the type's text is ignored. */
void rows_restore_flow(phlat_session *s, row_block *rows);

#endif
