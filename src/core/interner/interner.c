#include "core/interner/interner.h"

#include <ck_hs.h>
#include <pthread.h>

#include "core/base/memory.h"
#include "core/interner/fence.h"
#include "core/interner/rcu.h"

enum {
    CHUNK_UNITS = 1 << INTERNER_OFFSET_BITS,
    CHUNKS_PER_KIND = 1 << (INTERNER_SLOT_BITS - INTERNER_OFFSET_BITS),
    LEASE_UNITS = 256,
    /* Most kinds never outgrow a small first chunk, and a huge page is cleared whole. */
    FIRST_CHUNK_UNITS = 2 * LEASE_UNITS,
    SMALL_CHUNKS = 4,
    SMALL_CHUNK_UNITS = CHUNK_UNITS / 32,
    EARLY_CHUNKS = 32,
    EARLY_CHUNK_UNITS = CHUNK_UNITS / 8,
    FIRST_CAPACITY = 64,
    /* Outgrown tables share a grace period, which may sleep for milliseconds. They wait until they
     * come to this many bytes and this share of the records', so there are few such periods. */
    RECLAIM_BYTES = 1 << 20,
    RECLAIM_DIVISOR = 8
};

/* An entry of a set is no pointer but [1][hash: 31][handle: 32], so that probing and growing never
 * touch a record. The top bit tells it from the address of a probe, and from ck's 0 for an empty
 * place. ck's other reserved value, all ones, would need kind 63. */
#define ENTRY_TAG (UINT64_C(1) << 63)
_Static_assert(sizeof(uintptr_t) == 8, "an entry needs 64 bits");

typedef struct {
    _Alignas(CACHE_LINE) ck_hs_t set;
    /* On a line of its own, so that a writer does not take the set's line from its readers. */
    _Alignas(CACHE_LINE) pthread_mutex_t lock;
    uint64_t lock_waits;
} shard;

/* The header of a table's memory. */
typedef struct table_block {
    struct table_block *next;
    size_t size;
} table_block;

typedef struct {
    uint32_t chunks;    /* How many this kind has. */
    uint32_t next, end; /* What is left of the newest. */
    uint32_t returned_next, returned_end;
} slot_space;

struct interner {
    char **chunks;
    uint32_t shard_count;
    _Alignas(CACHE_LINE) pthread_mutex_t lock; /* Guards all below. Taken after a shard's. */
    slot_space spaces[INTERNER_KINDS];
    table_block *retired;
    size_t retired_bytes;
    uint64_t bytes, resizes, grace_periods;
    shard shards[];
};

typedef struct {
    const interner_request *request;
    char *const *chunks;
    uint64_t prefix; /* The tag, hash and kind that a matching entry starts with. */
} probe;

/* ck's allocator has no context, so a table outgrown during an insert is handed over here. */
static _Thread_local table_block *outgrown;

static void *table_alloc(size_t size) {
    table_block *block = mem_alloc(sizeof *block + size);
    if (!block)
        return NULL;
    block->size = size;
    return block + 1;
}

static void table_free(void *memory, size_t size, bool defer) {
    (void)size;
    table_block *block = (table_block *)memory - 1;
    if (defer) {
        block->next = outgrown;
        outgrown = block;
    } else {
        mem_free(block);
    }
}

static struct ck_malloc table_allocator = {.malloc = table_alloc, .free = table_free};

static uint64_t entry_of(uint32_t hash, uint32_t handle) {
    return ENTRY_TAG | (uint64_t)hash << 32 | handle;
}

static unsigned long entry_hash(const void *entry, unsigned long seed) {
    (void)seed;
    return (((uintptr_t)entry >> 32) * UINT64_C(0x9E3779B97F4A7C15)) >> 24;
}

static bool entry_matches(const void *entry, const void *key) {
    if ((uintptr_t)key & ENTRY_TAG)
        return false; /* A new entry, which the lock holder already knows to be absent. */
    const probe *wanted = key;
    if ((uintptr_t)entry >> INTERNER_SLOT_BITS != wanted->prefix)
        return false;
    uint32_t handle = (uint32_t)(uintptr_t)entry;
    /* Pairs with the fence in insert_locked(). ck loads the entry with no ordering. */
    fence_acquire(&wanted->chunks[handle >> INTERNER_OFFSET_BITS]);
    return wanted->request->matches(wanted->request, interner_record(wanted->chunks, handle));
}

static shard *shard_of(interner *table, uint32_t hash) {
    return &table->shards[hash & (table->shard_count - 1)];
}

static uint32_t look_up(interner *table, const interner_request *request) {
    uint64_t first = entry_of(request->hash, request->kind << INTERNER_SLOT_BITS);
    probe wanted = {request, table->chunks, first >> INTERNER_SLOT_BITS};
    unsigned long hash = entry_hash((const void *)(uintptr_t)first, 0);
    return (uint32_t)(uintptr_t)ck_hs_get(&shard_of(table, request->hash)->set, hash, &wanted);
}

uint32_t interner_find(interner *table, const interner_request *request) {
    rcu_begin_reading();
    uint32_t handle = look_up(table, request);
    rcu_end_reading();
    return handle;
}

/* ---- Slots ---- */

static uint32_t room_for(uint32_t chunks_before, size_t units) {
    if (chunks_before == 0 && units <= FIRST_CHUNK_UNITS)
        return FIRST_CHUNK_UNITS;
    if (chunks_before < SMALL_CHUNKS && units <= SMALL_CHUNK_UNITS)
        return SMALL_CHUNK_UNITS;
    return chunks_before < EARLY_CHUNKS && units <= EARLY_CHUNK_UNITS ? EARLY_CHUNK_UNITS
                                                                      : CHUNK_UNITS;
}

static interner_status add_chunk(interner *table, uint32_t kind, size_t units) {
    slot_space *space = &table->spaces[kind];
    if (space->chunks == CHUNKS_PER_KIND)
        return INTERNER_NO_SLOTS;
    uint32_t room = room_for(space->chunks, units);
    char *chunk = mem_alloc((units > room ? units : room) * INTERNER_UNIT);
    if (!chunk)
        return INTERNER_NO_MEMORY;
    uint32_t index = kind * CHUNKS_PER_KIND + space->chunks++;
    table->chunks[index] = chunk;
    space->next = index << INTERNER_OFFSET_BITS;
    space->end = space->next + room;
    return INTERNER_OK;
}

/* Gives the writer room for at least `units`; a record larger than a chunk gets one of its own. */
static interner_status renew_lease(interner *table, interner_writer *writer, uint32_t kind,
                                   size_t units) {
    slot_space *space = &table->spaces[kind];
    if (units <= space->returned_end - space->returned_next) {
        writer->lease[kind].next = space->returned_next;
        writer->lease[kind].end = space->returned_end;
        space->returned_next = space->returned_end = 0;
        return INTERNER_OK;
    }
    size_t wanted = units > LEASE_UNITS ? units : LEASE_UNITS;
    if (wanted > space->end - space->next) {
        interner_status status = add_chunk(table, kind, wanted);
        if (status != INTERNER_OK)
            return status;
    }
    table->bytes += wanted * INTERNER_UNIT;
    writer->lease[kind].next = space->next;
    space->next += (uint32_t)(wanted > CHUNK_UNITS ? CHUNK_UNITS : wanted);
    writer->lease[kind].end = space->next;
    return INTERNER_OK;
}

void interner_release(interner *table, interner_writer *writer) {
    pthread_mutex_lock(&table->lock);
    for (uint32_t kind = 0; kind < INTERNER_KINDS; kind++) {
        slot_space *space = &table->spaces[kind];
        uint32_t next = writer->lease[kind].next;
        uint32_t end = writer->lease[kind].end;
        if (end - next > space->returned_end - space->returned_next) {
            space->returned_next = next;
            space->returned_end = end;
        }
    }
    pthread_mutex_unlock(&table->lock);
    *writer = (interner_writer){0};
}

/* ---- Inserting ---- */

static void free_blocks(table_block *block) {
    while (block) {
        table_block *next = block->next;
        mem_free(block);
        block = next;
    }
}

void interner_reclaim(interner *table) {
    if (!rcu_is_usable())
        return; /* They wait for interner_free(), and are smaller than the tables in use. */
    if (urcu_bp_read_ongoing())
        return; /* The grace period would wait for this very thread. */
    table_block *due = NULL;
    pthread_mutex_lock(&table->lock);
    if (table->retired_bytes >= RECLAIM_BYTES &&
        table->retired_bytes >= table->bytes / RECLAIM_DIVISOR) {
        due = table->retired;
        table->retired = NULL;
        table->retired_bytes = 0;
        table->grace_periods++;
    }
    pthread_mutex_unlock(&table->lock);
    /* With no lock held: a reader that is being waited for may be about to insert. */
    if (due)
        urcu_bp_synchronize_rcu();
    free_blocks(due);
}

static void retire_outgrown(interner *table) {
    pthread_mutex_lock(&table->lock);
    while (outgrown) {
        table_block *block = outgrown;
        outgrown = block->next;
        block->next = table->retired;
        table->retired = block;
        table->retired_bytes += block->size;
        table->resizes++;
    }
    pthread_mutex_unlock(&table->lock);
    interner_reclaim(table);
}

static interner_status insert_locked(interner *table, interner_writer *writer,
                                     const interner_request *request, uint32_t *handle) {
    *handle = look_up(table, request);
    if (*handle)
        return INTERNER_OK;

    uint32_t kind = request->kind;
    size_t units = (request->size + INTERNER_UNIT - 1) / INTERNER_UNIT;
    if (units > writer->lease[kind].end - writer->lease[kind].next) {
        pthread_mutex_lock(&table->lock);
        interner_status status = renew_lease(table, writer, kind, units);
        pthread_mutex_unlock(&table->lock);
        if (status != INTERNER_OK)
            return status;
    }
    uint32_t slot = writer->lease[kind].next;
    request->fill(request, interner_record(table->chunks, slot), slot);

    /* Pairs with the fence in entry_matches(): a reader that sees the entry must see the whole
     * record and its chunk, and ck_hs_put_unique() publishes with a plain store. */
    fence_release(&table->chunks[slot >> INTERNER_OFFSET_BITS]);
    const void *entry = (const void *)(uintptr_t)entry_of(request->hash, slot);
    if (!ck_hs_put_unique(&shard_of(table, request->hash)->set, entry_hash(entry, 0), entry))
        return INTERNER_NO_MEMORY;
    writer->lease[kind].next += (uint32_t)(units > CHUNK_UNITS ? CHUNK_UNITS : units);
    *handle = slot;
    return INTERNER_OK;
}

interner_status interner_insert(interner *table, interner_writer *writer,
                                const interner_request *request, uint32_t *handle) {
    shard *home = shard_of(table, request->hash);
    if (pthread_mutex_trylock(&home->lock) != 0) {
        pthread_mutex_lock(&home->lock);
        home->lock_waits++;
    }
    interner_status status = insert_locked(table, writer, request, handle);
    pthread_mutex_unlock(&home->lock);
    if (outgrown)
        retire_outgrown(table);
    return status;
}

/* ---- The table ---- */

interner *interner_new(uint32_t shards) {
    interner *table = mem_zalloc_lines(sizeof *table + sizeof *table->shards * shards);
    char **chunks = mem_zalloc(sizeof *chunks * INTERNER_KINDS * CHUNKS_PER_KIND);
    if (!rcu_watch_for_forks() || !table || !chunks) {
        mem_free(chunks);
        mem_free(table);
        return NULL;
    }
    table->chunks = chunks;
    pthread_mutex_init(&table->lock, NULL);
    while (table->shard_count < shards) {
        shard *next = &table->shards[table->shard_count];
        if (!ck_hs_init(&next->set, CK_HS_MODE_SPMC | CK_HS_MODE_DIRECT, entry_hash, entry_matches,
                        &table_allocator, FIRST_CAPACITY, 0)) {
            interner_free(table);
            return NULL;
        }
        pthread_mutex_init(&next->lock, NULL);
        table->shard_count++;
    }
    return table;
}

void interner_free(interner *table) {
    if (!table)
        return;
    for (uint32_t i = 0; i < table->shard_count; i++) {
        ck_hs_destroy(&table->shards[i].set);
        pthread_mutex_destroy(&table->shards[i].lock);
    }
    for (uint32_t kind = 0; kind < INTERNER_KINDS; kind++)
        for (uint32_t i = 0; i < table->spaces[kind].chunks; i++)
            mem_free(table->chunks[kind * CHUNKS_PER_KIND + i]);
    free_blocks(table->retired);
    pthread_mutex_destroy(&table->lock);
    mem_free(table->chunks);
    mem_free(table);
}

interner_stats interner_read_stats(interner *table) {
    interner_stats stats = {0};
    for (uint32_t i = 0; i < table->shard_count; i++) {
        pthread_mutex_lock(&table->shards[i].lock);
        stats.records += ck_hs_count(&table->shards[i].set);
        stats.lock_waits += table->shards[i].lock_waits;
        pthread_mutex_unlock(&table->shards[i].lock);
    }
    pthread_mutex_lock(&table->lock);
    stats.bytes = table->bytes;
    stats.resizes = table->resizes;
    stats.grace_periods = table->grace_periods;
    pthread_mutex_unlock(&table->lock);
    return stats;
}

char *const *interner_chunks(const interner *table) {
    return table->chunks;
}
