/* What the threads of a run work out together for one table of types in one world: the operands of
 * its entries, the ranks of their classes, and answers about array types. Each of these is a
 * function of the entry and the world, so it does not matter which thread comes first. */
#ifndef PHLAT_BATCH_FLAT_SHARED_OPERANDS_H
#define PHLAT_BATCH_FLAT_SHARED_OPERANDS_H

#include "batch/answers/answer_table.h"
#include "batch/flat/class_ranks.h"
#include "io/packed/type_table.h"

/* The release that stores an operand pairs with the acquire that loads it, and publishes its
 * record, its nodes and its ranks. The same goes for a leaf of slots. */
typedef _Atomic(struct operand *) operand_slot;

/* The records that one thread has made. They stay until the last thread leaves. */
typedef struct record_arena {
    arena records;
    struct record_arena *next;
} record_arena;

typedef struct shared_operands {
    _Atomic(operand_slot *) *leaves;       /* TABLE_CHUNKS of them, each of TABLE_CHUNK slots. */
    _Atomic(struct answer_slot *) answers; /* Published as a leaf is. */
    const type_table *table;
    uint32_t epoch;
    class_ranks classes;

    /* Of all records. It is relaxed, since it publishes nothing. */
    _Alignas(CACHE_LINE) _Atomic size_t bytes;

    /* The pool's lock guards these. */
    uint32_t users;
    record_arena *arenas;
    struct shared_operands *next;
} shared_operands;

/* Where the threads of a run meet. Set `lock`, and leave the rest zero. */
typedef struct {
    pthread_mutex_t lock;
    shared_operands *in_use;
} operand_pool;

/* Joins the threads that are at that table and world, or starts afresh if there are none or theirs
 * is full. With no pool, it is the caller's alone. `*records` is for the caller's records. */
shared_operands *shared_operands_join(phlat_session *s, operand_pool *pool, const type_table *table,
                                      uint32_t epoch, arena **records);

/* The last to leave frees it. NULL is allowed. */
void shared_operands_leave(operand_pool *pool, shared_operands *shared);

/* Counts more bytes of records, and says whether it has grown so large that it should be left. */
bool shared_operands_are_full(shared_operands *shared, size_t more_bytes);

static inline struct operand *shared_operand(_Atomic(operand_slot *) *leaves, uint32_t entry) {
    operand_slot *leaf = atomic_load_explicit(&leaves[entry / TABLE_CHUNK], memory_order_acquire);
    return leaf ? atomic_load_explicit(&leaf[entry % TABLE_CHUNK], memory_order_acquire) : NULL;
}

void shared_operand_put(phlat_session *s, shared_operands *shared, uint32_t entry,
                        struct operand *made);

/* The answer's code is 0 if no thread has left one. */
batch_answer shared_answer(shared_operands *shared, answer_key key);

/* It is dropped if there is no room for it. Its code must not be 0. */
void shared_answer_put(shared_operands *shared, answer_key key, batch_answer answer);

#endif
