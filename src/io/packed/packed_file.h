/* What the first and the last block of a packed file say. */
#ifndef PHLAT_IO_PACKED_PACKED_FILE_H
#define PHLAT_IO_PACKED_PACKED_FILE_H

#include "io/packed/rows.h"

typedef enum {
    CONTENT_LOG,
    CONTENT_RESULTS,
    CONTENT_SHARD, /* Some stripes of results; with their queries, unless it is lean. */
    CONTENT_CACHE, /* A log with no repeats, in which every query has its expected answer. */
    CONTENT_KINDS
} packed_content;

extern const char *const CONTENT_NAMES[CONTENT_KINDS];

static inline bool content_has_answers(packed_content content) {
    return content == CONTENT_RESULTS || content == CONTENT_SHARD;
}

typedef struct {
    packed_content content;
    uint32_t rules;     /* Of a cache or a shard: LATTICE_RULES_VERSION. */
    shard_choice shard; /* Of a shard. */
    bool lean;          /* Of a shard. */
    bool base_world;    /* Of a cache: its first world is one that the run was started in. */
} packed_header;

/* What a cache says of a world, beside the world itself. Each may be empty. */
typedef struct {
    byte_slice fingerprint; /* A world_digest of its content, */
    byte_slice source;      /* and one of the bytes that it was read from. */
    byte_slice outline;     /* An array of outline_entry. */
    byte_slice directory;   /* Where its class-likes are, and what linking found. */
} world_marks;

typedef struct {
    uint64_t rows;   /* For a shard, of the whole run. */
    uint64_t source; /* Of a shard: a digest of the run's logs and first world. */
    uint64_t damage; /* Of a shard: how much of the logs could not be read. */
} packed_footer;

#endif
