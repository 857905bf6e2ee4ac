/* What a replay reads beside its log: recorded answers, and a skip list. Failures go through the
 * session. */
#ifndef PHLAT_BATCH_REPLAY_EXPECTED_H
#define PHLAT_BATCH_REPLAY_EXPECTED_H

#include "io/packed/log_reader.h"

/* A file that is read a row at a time. All zeroes may be opened or freed. */
typedef struct {
    const char *path;
    log_reader reader;
    plain_reader plain;
    piece current;
    uint32_t next;
    uint64_t taken;
} row_stream;

void row_stream_open(row_stream *stream, const char *path);
void row_stream_free(row_stream *stream);

/* Makes the next answers of the stream those that `rows` expect. */
void expect_recorded(phlat_session *s, row_stream *results, row_block *rows);

/* Fails if the stream has answers left. */
void expect_end(phlat_session *s, row_stream *results);

/* Adds the ids of a skip list to `ids`, as msgpack. */
void read_skip_list(phlat_session *s, row_stream *list, string_set *ids);

#endif
