#ifndef PHLAT_BATCH_H
#define PHLAT_BATCH_H

#include "phlat/core.h"

/* ---- Answering logs --------------------------------------------------------------------------
 *
 * The structs below may gain fields at their end. Set `size` to their sizeof, and leave the fields
 * that you do not use zero. */

#define PHLAT_MAX_THREADS 1024

/* How many CPUs the process may use, given its affinity and its container's quota. */
PHLAT_API unsigned phlat_default_threads(void);

typedef enum {
    PHLAT_FORMAT_BY_NAME, /* JSON Lines for "-" and names ending in ".jsonl", else packed. */
    PHLAT_FORMAT_JSONL,
    PHLAT_FORMAT_PACKED
} phlat_format;

typedef struct {
    size_t size;
    const char *output; /* The file for the answers, "-" for standard output, or NULL for none. */
    const char *report; /* The file for a coercion report: ".json", ".html", or else text. */
    const char *cache;  /* A file that `phlat warm` wrote. */
    phlat_format format;
    unsigned threads;            /* 0 for phlat_default_threads(). */
    unsigned shard, shard_count; /* Answer only part `shard`, from 1, of `shard_count`. */
    bool no_memo;
    bool lean_shard; /* Leave out of a shard's file what a merged report needs. */

    /* Either may be called on any thread of the run, but never on two at once. `notice` is told of
     * damaged input and of a cache that is set aside. `fraction` is negative if it is not known. */
    void (*notice)(void *user, const char *message);
    void (*progress)(void *user, uint64_t queries, double fraction);
    void *user;
} phlat_run_options;

typedef struct {
    size_t size;
    uint64_t queries;
    uint64_t errors;      /* Queries whose answer is an error. */
    uint64_t approximate; /* Queries that ran out of fuel. */
    uint64_t damage;      /* Worlds, blocks and ends of logs that could not be read. */
    uint64_t memo_lookups, memo_hits, cache_hits;
    uint64_t worlds, world_grace_periods; /* World records, and waits to free old worlds. */
} phlat_run_summary;

/* Answers the queries of `count` logs in order, starting in the session's world, which stays as it
 * is. Bad queries and damaged blocks are not failures: they are answered with errors, and counted
 * in `summary`, which may be NULL. A file appears whole or not at all. */
PHLAT_MUST_CHECK phlat_status phlat_run(phlat_session *session, const char *const *logs,
                                        size_t count, const phlat_run_options *options,
                                        phlat_run_summary *summary);

/* ---- Caches ---------------------------------------------------------------------------------- */

/* The answers that `phlat warm` stored. Any number of sessions of one store may share it. */
typedef struct phlat_cache phlat_cache;

/* Fails if the file is damaged, or is from other rules than this library's; then do without it. */
PHLAT_MUST_CHECK phlat_status phlat_cache_open(phlat_session *session, const char *path,
                                               phlat_cache **out);

/* Frees the cache and its world, once no session uses either. NULL is allowed. */
PHLAT_API void phlat_cache_free(phlat_cache *cache);

/* The first world in the cache. The cache owns it. */
PHLAT_API const phlat_world *phlat_cache_world(const phlat_cache *cache);

/* Makes the session's lattice queries look in `cache` first; NULL stops that. An answer is taken
 * only in a world with the same content as the one that it was computed in. */
PHLAT_MUST_CHECK phlat_status phlat_session_use_cache(phlat_session *session, phlat_cache *cache);

/* How many of the session's queries its cache has answered. */
PHLAT_API uint64_t phlat_session_cache_hits(const phlat_session *session);

/* ---- Recording ------------------------------------------------------------------------------- */

/* Writes the lattice queries of any number of sessions, with their worlds and their answers, as a
 * packed log for `phlat replay`. */
typedef struct phlat_recorder phlat_recorder;

/* A name that ends in ".zst" is compressed. The file appears when the recorder is closed. */
PHLAT_MUST_CHECK phlat_status phlat_recorder_open(phlat_session *session, const char *path,
                                                  phlat_recorder **out);

/* Records the session's later queries, until it is given NULL or another recorder. The session must
 * belong to the recorder's store. */
PHLAT_MUST_CHECK phlat_status phlat_session_record(phlat_session *session,
                                                   phlat_recorder *recorder);

/* Notes where the session's later queries come from. `file` may be NULL, and `line` 0. */
PHLAT_API void phlat_session_set_place(phlat_session *session, const char *file, uint32_t line);

/* Finishes the file and frees the recorder, even on failure. Every other session must have stopped
 * recording or been freed; `session` is stopped here. */
PHLAT_MUST_CHECK phlat_status phlat_recorder_close(phlat_session *session,
                                                   phlat_recorder *recorder);

#endif
