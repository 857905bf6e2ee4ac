#include "check/base/worker.h"

/* A table starts small, so that a short run touches little memory, and grows as it fills. */
enum { FIRST_MEMO_SLOTS = 1 << 12, MOST_MEMO_SLOTS = 1 << 15 };

bool worker_open(worker *w, phlat_store *store) {
    w->s = phlat_session_new(store);
    w->memo = mem_zalloc(FIRST_MEMO_SLOTS * sizeof *w->memo);
    w->memo_mask = FIRST_MEMO_SLOTS - 1;
    return w->s && w->memo;
}

void worker_close(worker *w) {
    phlat_session_free(w->s);
    mem_free(w->memo);
    arena_free(&w->keep);
}

static void grow_memo(worker *w) {
    struct memo_slot *old = w->memo;
    uint32_t count = w->memo_mask + 1;
    struct memo_slot *larger = mem_zalloc((size_t)count * 2 * sizeof *larger);
    if (!larger)
        session_fail_memory(w->s);
    w->memo = larger;
    w->memo_mask = count * 2 - 1;
    for (const struct memo_slot *each = old; each < old + count; each++)
        if (each->op)
            *memo_slot_for(w, each->op, each->a, each->b) = *each;
    mem_free(old);
}

uint32_t compute_and_remember(worker *w, memo_function *compute, ref a, ref b) {
    uint32_t answer = compute(w, a, b), op = memo_op(compute);
    if (++w->memo_misses > w->memo_mask && w->memo_mask + 1 < MOST_MEMO_SLOTS)
        grow_memo(w);
    *memo_slot_for(w, op, a, b) = (struct memo_slot){op, a, b, answer};
    return answer;
}
