/* Writes a packed file. Its bytes depend on the rows alone, not on the blocks that they came in,
 * unless it is flushed. Every function fails through the session. All zeroes is a writer that may
 * be started or freed. */
#ifndef PHLAT_IO_PACKED_WRITER_H
#define PHLAT_IO_PACKED_WRITER_H

#include "io/output/output.h"
#include "io/packed/dictionary.h"
#include "io/packed/packed_file.h"

typedef struct {
    output *out;        /* Borrowed. */
    uint32_t columns;   /* Those that it keeps. */
    uint32_t code_mask; /* What it keeps of each answer's code. */
    dictionary types;
    uint32_t types_written;
    uint32_t world; /* How many were written. */
    row_block pending;
    string_set lists[COLUMN_LISTS]; /* Of the pending rows. */
    text frame;
} packed_writer;

void packed_start(phlat_session *s, packed_writer *writer, output *out,
                  const packed_header *header);

/* `rows->first` must not be less than the number of any row added before. */
void packed_add_rows(phlat_session *s, packed_writer *writer, const row_block *rows,
                     row_range range);

/* Ends the present block early. */
void packed_flush(phlat_session *s, packed_writer *writer);

/* `world` is a msgpack value. Only a cache has marks; otherwise they are NULL. */
void packed_add_world(phlat_session *s, packed_writer *writer, byte_slice world, uint64_t line,
                      const world_marks *marks);

/* Of a cache, after its last rows: how many names each entry mentions, and their keys. */
void packed_add_mentions(phlat_session *s, packed_writer *writer, ref_span counts, ref_span keys);

void packed_finish(phlat_session *s, packed_writer *writer, const packed_footer *footer);
void packed_writer_free(packed_writer *writer);

/* output_write(), failing through the session. */
void output_write_all(phlat_session *s, output *out, const text *bytes);

/* output_commit() likewise. It leaves `*out` NULL. */
void output_finish(phlat_session *s, output **out);

#endif
