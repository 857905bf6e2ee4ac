#include "batch/answers/answer_table.h"

#include "core/base/memory.h"

void answer_table_reset(phlat_session *s, answer_table *table, size_t buckets) {
    answer_table_free(table);
    if (buckets <= UINT32_MAX)
        table->buckets = mem_zalloc_lines(buckets * sizeof(answer_bucket));
    if (!table->buckets)
        session_fail_memory(s);
    table->count = (uint32_t)buckets;
}

void answer_table_free(answer_table *table) {
    mem_free(table->buckets);
    *table = (answer_table){0};
}

uint32_t *answer_homes(phlat_session *s, const answer_table *table, const answer_columns *keys,
                       uint32_t count) {
    uint32_t *restrict homes = SCRATCH(s, uint32_t, count + ANSWERS_AHEAD);
    const answer_table own = *table;
    for (size_t i = 0; i < count; i++)
        homes[i] = answer_home(&own, answer_key_at(keys, i));
    memset(homes + count, 0, ANSWERS_AHEAD * sizeof *homes);
    return homes;
}
