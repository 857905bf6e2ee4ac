/* The consumer that writes a file of queries or answers, plain or packed. Its functions
 * fail through the session. All zeroes is a writer that may be opened or freed. */
#ifndef PHLAT_BATCH_ENGINE_ROW_WRITER_H
#define PHLAT_BATCH_ENGINE_ROW_WRITER_H

#include "batch/engine/engine.h"
#include "io/packed/writer.h"

typedef struct {
    output *out;
    bool is_json;        /* Its records are made as JSON, */
    bool as_maps;        /* and then, if so, turned into msgpack. */
    bool may_be_awaited; /* It writes answers to standard output. */
    packed_content content;
    packed_writer packed;
    json_writer json;
    text line, maps, world, directory;
} row_writer;

bool format_is_json(phlat_format format, const char *path);

void row_writer_open(phlat_session *s, row_writer *writer, const char *path, phlat_format format,
                     const packed_header *header);

/* A writer for a log writes each piece's queries, unless the piece has only answers. */
piece_consumer row_writer_consumer(row_writer *writer);

/* For other consumers, which write a log in their own way. */
void row_writer_add_queries(phlat_session *s, row_writer *writer, const row_block *rows);
void row_writer_accept_world(phlat_session *s, row_writer *writer, const engine_job *one);

/* Writes a world that is not in the input. */
void row_writer_add_world(phlat_session *s, row_writer *writer, const phlat_world *world);

/* Finishes the file and gives it its name. */
void row_writer_close(phlat_session *s, row_writer *writer, const packed_footer *footer);

/* Leaves no file, unless the writer was closed. */
void row_writer_free(row_writer *writer);

#endif
