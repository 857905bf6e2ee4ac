/* Rows as lines of JSON. */
#ifndef PHLAT_IO_PACKED_TO_JSON_H
#define PHLAT_IO_PACKED_TO_JSON_H

#include "io/packed/handle_map.h"
#include "io/packed/rows.h"

/* One for each thread; it remembers the types that it has written. All zeroes is ready. */
typedef struct {
    handle_map numbers;
    string_list encoded;
    text spelling;
} json_writer;

void json_writer_free(json_writer *writer);

void rows_write_answers(phlat_session *s, json_writer *writer, const row_block *rows,
                        row_range range, text *out);
void rows_write_queries(phlat_session *s, json_writer *writer, const row_block *rows,
                        row_range range, text *out);

/* Appends a msgpack value as JSON. */
void json_write_packed(phlat_session *s, byte_slice packed, text *out);

#endif
