/* The interner: a concurrent set of immutable records, each known by a 32-bit handle.
 *
 * It knows nothing of types. A record is `size` bytes that the caller compares and fills in.
 * Look-ups take no lock: each shard is a ConcurrencyKit hash set whose outgrown tables are freed
 * after an RCU grace period. Inserts lock one shard. Records live in append-only chunks.
 *
 *   handle  [kind: 6][chunk: 9][offset in units of 16 bytes: 17]
 *
 * The slot is thus an address, and finding a record costs one load from a small table.
 *
 * A forked child may make interners, and use those that no other thread was in at the fork. It
 * keeps outgrown tables until it frees the interner. */
#ifndef PHLAT_CORE_INTERNER_INTERNER_H
#define PHLAT_CORE_INTERNER_INTERNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    INTERNER_KINDS = 64,
    INTERNER_SLOT_BITS = 26,
    INTERNER_OFFSET_BITS = 17,
    INTERNER_UNIT = 16,
    INTERNER_DEFAULT_SHARDS = 64
};

typedef struct interner interner;

/* One thread's share of the chunks: for each kind, the handles that it may still give out. With
 * it, threads that insert do not meet at an allocator. All zeroes is a new writer. */
typedef struct {
    struct {
        uint32_t next, end;
    } lease[INTERNER_KINDS];
} interner_writer;

/* A record to look up, and to make if it is absent. */
typedef struct interner_request {
    uint32_t hash;
    uint32_t kind; /* From 1 to 62. */
    size_t size;
    /* Whether `record`, of the same kind and hash, is the one wanted. */
    bool (*matches)(const struct interner_request *request, const void *record);
    /* Writes the record. It runs under the shard's lock, so it must not intern or fail. */
    void (*fill)(const struct interner_request *request, void *record, uint32_t handle);
} interner_request;

typedef enum { INTERNER_OK, INTERNER_NO_MEMORY, INTERNER_NO_SLOTS } interner_status;

typedef struct {
    uint64_t records, bytes;
    uint64_t lock_waits;    /* Inserts that found their shard locked. */
    uint64_t resizes;       /* Tables outgrown. */
    uint64_t grace_periods; /* Waited for, to free those tables. */
} interner_stats;

/* `shards` is a power of two. Returns NULL when out of memory. */
interner *interner_new(uint32_t shards);
void interner_free(interner *table);

/* The handle of the record, or 0 if there is none. Needs neither `size` nor `fill`. */
uint32_t interner_find(interner *table, const interner_request *request);

/* Makes the record unless another thread just has, and gives its handle either way. */
interner_status interner_insert(interner *table, interner_writer *writer,
                                const interner_request *request, uint32_t *handle);

/* Frees outgrown tables after a grace period, if enough of them wait. An insert does this itself,
 * but not inside an RCU read-side section: whoever holds one across inserts calls this after it.
 * Such a section must never wait for another thread that interns, or each waits for the other. */
void interner_reclaim(interner *table);

/* Gives back what the writer has not used, for the next writer. */
void interner_release(interner *table, interner_writer *writer);

/* Skips slots, so that the writer's next record of this kind starts at a multiple of `units`, a
 * power of two that divides its lease. A store's first records get fixed handles this way. */
static inline void interner_align(interner_writer *writer, uint32_t kind, uint32_t units) {
    writer->lease[kind].next = (writer->lease[kind].next + units - 1) & ~(units - 1);
}

interner_stats interner_read_stats(interner *table);

/* The table of chunks. Its address never changes. */
char *const *interner_chunks(const interner *table);

static inline void *interner_record(char *const *chunks, uint32_t handle) {
    uint32_t offset = handle & ((1U << INTERNER_OFFSET_BITS) - 1);
    return chunks[handle >> INTERNER_OFFSET_BITS] + (size_t)offset * INTERNER_UNIT;
}

#endif
