#include "batch/answer_table.h"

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
