#include "batch/flat/shared_operands.h"

enum { MOST_BYTES = 128 << 20, ANSWER_LINES = 1 << 13, LINE_SLOTS = 4 };

/* It is written once, by the thread that claims it. The release that stores the answer pairs with
 * the acquire that loads it, and publishes the operands and the answer's type. */
typedef struct answer_slot {
    _Atomic uint64_t answer; /* 0, CLAIMED, or tag << 48 | code << 32 | type */
    uint32_t a, b;
} answer_slot;

enum { CLAIMED = 1 };

/* ---- Joining and leaving ---- */

static shared_operands *start_afresh(const type_table *table, uint32_t epoch) {
    shared_operands *shared = mem_zalloc_lines(sizeof *shared);
    void *leaves = mem_zalloc(TABLE_CHUNKS * sizeof *shared->leaves);
    if (!shared || !leaves) {
        mem_free(shared);
        mem_free(leaves);
        return NULL;
    }
    shared->leaves = leaves;
    shared->table = table;
    shared->epoch = epoch;
    pthread_mutex_init(&shared->classes.lock, NULL);
    return shared;
}

static void free_shared(shared_operands *shared) {
    for (size_t i = 0; i < TABLE_CHUNKS; i++) {
        operand_slot *leaf = atomic_load_explicit(&shared->leaves[i], memory_order_relaxed);
        if (leaf)
            mem_free((void *)leaf);
    }
    while (shared->arenas) {
        record_arena *one = shared->arenas;
        shared->arenas = one->next;
        arena_free(&one->records);
        mem_free(one);
    }
    class_ranks_free(&shared->classes);
    mem_free(atomic_load_explicit(&shared->answers, memory_order_relaxed));
    mem_free((void *)shared->leaves);
    mem_free(shared);
}

bool shared_operands_are_full(shared_operands *shared, size_t more_bytes) {
    return atomic_fetch_add_explicit(&shared->bytes, more_bytes, memory_order_relaxed) >=
           MOST_BYTES;
}

/* With the lock held. */
static shared_operands *find_or_start(operand_pool *pool, const type_table *table, uint32_t epoch) {
    for (shared_operands *one = pool->in_use; one; one = one->next)
        if (one->table == table && one->epoch == epoch && !shared_operands_are_full(one, 0))
            return one;
    shared_operands *fresh = start_afresh(table, epoch);
    if (fresh) {
        fresh->next = pool->in_use;
        pool->in_use = fresh;
    }
    return fresh;
}

shared_operands *shared_operands_join(phlat_session *s, operand_pool *pool, const type_table *table,
                                      uint32_t epoch, arena **records) {
    record_arena *own = mem_zalloc_lines(sizeof *own);
    if (!own)
        session_fail_memory(s);
    if (pool)
        pthread_mutex_lock(&pool->lock);
    shared_operands *shared = pool ? find_or_start(pool, table, epoch) : start_afresh(table, epoch);
    if (shared) {
        shared->users++;
        own->next = shared->arenas;
        shared->arenas = own;
    }
    if (pool)
        pthread_mutex_unlock(&pool->lock);
    if (!shared) {
        mem_free(own);
        session_fail_memory(s);
    }
    *records = &own->records;
    return shared;
}

static bool is_last_to_leave(operand_pool *pool, shared_operands *shared) {
    pthread_mutex_lock(&pool->lock);
    bool is_last = --shared->users == 0;
    shared_operands **link = &pool->in_use;
    while (*link != shared)
        link = &(*link)->next;
    if (is_last)
        *link = shared->next;
    pthread_mutex_unlock(&pool->lock);
    return is_last;
}

void shared_operands_leave(operand_pool *pool, shared_operands *shared) {
    if (shared && (!pool || is_last_to_leave(pool, shared)))
        free_shared(shared);
}

/* ---- What it holds ---- */

/* Of two threads that make the same leaf, one gives way. */
static operand_slot *leaf_for(phlat_session *s, shared_operands *shared, uint32_t entry) {
    _Atomic(operand_slot *) *place = &shared->leaves[entry / TABLE_CHUNK];
    operand_slot *leaf = atomic_load_explicit(place, memory_order_acquire);
    if (leaf)
        return leaf;
    operand_slot *fresh = (operand_slot *)mem_zalloc(TABLE_CHUNK * sizeof *fresh);
    if (!fresh)
        session_fail_memory(s);
    if (atomic_compare_exchange_strong_explicit(place, &leaf, fresh, memory_order_acq_rel,
                                                memory_order_acquire))
        return fresh;
    mem_free((void *)fresh);
    return leaf;
}

void shared_operand_put(phlat_session *s, shared_operands *shared, uint32_t entry,
                        struct operand *made) {
    atomic_store_explicit(&leaf_for(s, shared, entry)[entry % TABLE_CHUNK], made,
                          memory_order_release);
}

static answer_slot *line_of(answer_slot *answers, answer_key key) {
    return answers + (size_t)bucket_home(ANSWER_LINES, key.a, key.b, key.tag) * LINE_SLOTS;
}

batch_answer shared_answer(shared_operands *shared, answer_key key) {
    answer_slot *answers = atomic_load_explicit(&shared->answers, memory_order_acquire);
    for (size_t i = 0; answers && i < LINE_SLOTS; i++) {
        answer_slot *slot = line_of(answers, key) + i;
        uint64_t word = atomic_load_explicit(&slot->answer, memory_order_acquire);
        if (word >> 48 == key.tag && slot->a == key.a && slot->b == key.b)
            return (batch_answer){(uint16_t)(word >> 32), (uint32_t)word};
    }
    return (batch_answer){0};
}

/* NULL if there is no memory for them. */
static answer_slot *answers_of(shared_operands *shared) {
    answer_slot *answers = atomic_load_explicit(&shared->answers, memory_order_acquire);
    if (answers)
        return answers;
    answer_slot *fresh = mem_zalloc_lines(sizeof *fresh * ANSWER_LINES * LINE_SLOTS);
    if (atomic_compare_exchange_strong_explicit(&shared->answers, &answers, fresh,
                                                memory_order_acq_rel, memory_order_acquire))
        return fresh;
    mem_free(fresh);
    return answers;
}

void shared_answer_put(shared_operands *shared, answer_key key, batch_answer answer) {
    answer_slot *answers = answers_of(shared);
    for (size_t i = 0; answers && i < LINE_SLOTS; i++) {
        answer_slot *slot = line_of(answers, key) + i;
        uint64_t empty = 0;
        if (atomic_compare_exchange_strong_explicit(&slot->answer, &empty, CLAIMED,
                                                    memory_order_relaxed, memory_order_relaxed)) {
            slot->a = key.a;
            slot->b = key.b;
            uint64_t word = ((uint64_t)key.tag << 16 | answer.code) << 32 | answer.type;
            atomic_store_explicit(&slot->answer, word, memory_order_release);
            return;
        }
    }
}
