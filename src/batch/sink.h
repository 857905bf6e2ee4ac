/* The consumer that writes a file of queries or answers, as JSON Lines or packed. Its functions
 * fail through the session. All zeroes is a sink that may be opened or freed. */
#ifndef PHLAT_BATCH_SINK_H
#define PHLAT_BATCH_SINK_H

#include "batch/engine.h"
#include "io/packed/writer.h"

typedef struct {
    output *out;
    bool is_json;
    packed_content content;
    packed_writer writer;
    json_writer json;
    text line, world;
} file_sink;

bool format_is_json(phlat_format format, const char *path);

void sink_open(phlat_session *s, file_sink *sink, const char *path, phlat_format format,
               const packed_header *header);

/* A sink for a log writes each piece's queries, unless the piece has only answers. */
consumer sink_consumer(file_sink *sink);

/* For other consumers, which write a log in their own way. */
void sink_add_queries(phlat_session *s, file_sink *sink, const row_block *rows);
void sink_accept_world(phlat_session *s, file_sink *sink, const engine_job *one);

/* Writes a world that is not in the input. */
void sink_add_world(phlat_session *s, file_sink *sink, const phlat_world *world);

/* Finishes the file and gives it its name. */
void sink_close(phlat_session *s, file_sink *sink, const packed_footer *footer);

/* Leaves no file, unless the sink was closed. */
void sink_free(file_sink *sink);

#endif
