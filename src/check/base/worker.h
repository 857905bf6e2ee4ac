/* One thread's state during an analysis. */
#ifndef PHLAT_CHECK_BASE_WORKER_H
#define PHLAT_CHECK_BASE_WORKER_H

#include "check/base/containers.h"
#include "check/base/slice.h"

enum { MEMO_SLOTS = 1 << 14, SYMBOL_CACHE_SLOTS = 1 << 13 };

typedef struct {
    phlat_session *s;
    arena keep; /* Lasts until the analysis ends. */
    struct symbol_index *index;
    struct php_parser *parser;
    key_map type_texts; /* For `phlat types`, which prints the same few again and again. */

    /* Direct-mapped caches. Neither can change a result. */
    struct memo_slot {
        uint32_t op;
        ref a, b;
        uint32_t answer;
    } memo[MEMO_SLOTS];
    struct symbol_cache_slot {
        uint32_t key;
        void *found;
    } symbols[SYMBOL_CACHE_SLOTS];
} worker;

#define LASTING(w, type, count)                                                                    \
    ((type *)pool_take((w)->s, &(w)->keep, sizeof(type) * (size_t)(count)))

/* Zeroed scratch memory. */
#define TEMPORARY(s, type, count)                                                                  \
    ((type *)pool_take((s), &(s)->scratch, sizeof(type) * (size_t)(count)))

typedef uint32_t memo_function(worker *w, ref a, ref b);

/* `compute(w, a, b)`, which must depend on nothing but those two and the declarations. */
static inline uint32_t memoised(worker *w, memo_function *compute, ref a, ref b) {
    /* Functions of one program lie within 4 GB of each other, so their low halves differ. */
    uint32_t op = (uint32_t)(uintptr_t)compute;
    uint64_t hash = (((uint64_t)a << 32 | b) + op) * 0x9E3779B97F4A7C15U;
    struct memo_slot *slot = &w->memo[(hash >> 40) % MEMO_SLOTS];
    if (slot->op == op && slot->a == a && slot->b == b)
        return slot->answer;
    uint32_t answer = compute(w, a, b);
    *slot = (struct memo_slot){op, a, b, answer};
    return answer;
}

#endif
