/* One thread's state during an analysis. */
#ifndef PHLAT_CHECK_BASE_WORKER_H
#define PHLAT_CHECK_BASE_WORKER_H

#include "check/base/containers.h"
#include "check/base/slice.h"

enum { SYMBOL_CACHE_SLOTS = 1 << 13, LOOKUP_SLOTS = 1 << 12 };

typedef struct {
    phlat_session *s;
    arena keep; /* Lasts until the analysis ends. */
    struct symbol_index *index;
    struct php_parser *parser;
    key_map retraced;   /* What bodies have returned for the arguments of single calls. */
    key_map type_texts; /* For `phlat types`, which prints the same few again and again. */

    /* Direct-mapped caches. None can change a result. */
    struct memo_slot {
        uint32_t op;
        ref a, b;
        uint32_t answer;
    } * memo;
    uint32_t memo_mask, memo_misses;
    struct instantiation *instantiations;
    struct hashed_method {
        uint64_t key, hash;
    } last_method;
    struct symbol_cache_slot {
        uint32_t key;
        void *found;
    } symbols[SYMBOL_CACHE_SLOTS];
    struct lookup {
        const void *within;
        uint64_t key;
        const void *found;
    } lookups[LOOKUP_SLOTS];
} worker;

/* Starts a zeroed worker, which needs closing even if memory runs out. */
bool worker_open(worker *w, phlat_store *store);
void worker_close(worker *w);

#define LASTING(w, type, count)                                                                    \
    ((type *)pool_take((w)->s, &(w)->keep, sizeof(type) * (size_t)(count)))

/* Zeroed scratch memory. */
#define TEMPORARY(s, type, count)                                                                  \
    ((type *)pool_take((s), &(s)->scratch, sizeof(type) * (size_t)(count)))

typedef uint32_t memo_function(worker *w, ref a, ref b);

/* Functions of one program lie within 4 GB of each other, so their low halves differ. */
static inline uint32_t memo_op(memo_function *compute) {
    return (uint32_t)(uintptr_t)compute;
}

static inline struct memo_slot *memo_slot_for(const worker *w, uint32_t op, ref a, ref b) {
    uint64_t hash = (((uint64_t)a << 32 | b) + op) * 0x9E3779B97F4A7C15U;
    return &w->memo[(hash >> 44) & w->memo_mask];
}

uint32_t compute_and_remember(worker *w, memo_function *compute, ref a, ref b);

/* `compute(w, a, b)`, which must depend on nothing but those two and the declarations. */
static inline uint32_t memoised(worker *w, memo_function *compute, ref a, ref b) {
    const struct memo_slot *slot = memo_slot_for(w, memo_op(compute), a, b);
    return slot->op == memo_op(compute) && slot->a == a && slot->b == b
               ? slot->answer
               : compute_and_remember(w, compute, a, b);
}

/* Where a search for `key` within some class or scope is remembered. It may hold another. */
static inline struct lookup *lookup_for(worker *w, const void *within, uint64_t key) {
    uint64_t hash = ((uintptr_t)within * 0x10001U + (key ^ key >> 29)) * 0x9E3779B97F4A7C15U;
    return &w->lookups[(hash >> 44) % LOOKUP_SLOTS];
}

#endif
