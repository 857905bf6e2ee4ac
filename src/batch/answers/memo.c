#include "batch/answers/memo.h"

#include "io/packed/string_set.h"

enum {
    FIRST_BUCKETS = 1 << 14, /* 1 MB */
    MOST_BUCKETS = 1 << 18,
    MOST_FORMS = 1024,
    TRIAL_QUERIES = 1 << 16,
    REST_QUERIES = 16 * TRIAL_QUERIES,
    MOST_DOUBLINGS = 2
};

void memo_free(memo *self) {
    answer_table_free(&self->table);
    text_free(&self->forms);
}

void memo_forget(memo *self) {
    self->tag_base += (uint32_t)(self->forms.length / sizeof(query_form));
    text_clear(&self->forms);
}

bool memo_begin(phlat_session *s, memo *self, uint32_t count, const query_form *forms,
                uint32_t form_count, uint32_t *tags) {
    if (self->rest > 0 || form_count > MOST_FORMS) {
        self->rest -= count < self->rest ? count : self->rest;
        return false;
    }
    if (self->forms.length > MOST_FORMS * sizeof *forms)
        memo_forget(self);
    if (self->table.count == 0 || self->tag_base > MAX_TAG - 2 * MOST_FORMS) {
        answer_table_reset(s, &self->table, FIRST_BUCKETS);
        text_clear(&self->forms);
        self->tag_base = 0;
    }
    for (uint32_t i = 0; i < form_count; i++)
        tags[i] = self->tag_base + form_index(&self->forms, &forms[i]) + 1;
    text_check(s, &self->forms);
    return true;
}

/* A look-up costs about a tenth of an answer, and the easy answers are those that repeat most. A
 * table that is full and has a fair share of hits may do better for being larger. */
static void judge(phlat_session *s, memo *self) {
    uint32_t eighths = (uint32_t)((uint64_t)self->trial_hits * 8 / self->trial_lookups);
    size_t buckets = self->table.count;
    uint32_t failed = self->failed_trials < MOST_DOUBLINGS ? self->failed_trials : MOST_DOUBLINGS;
    self->failed_trials = eighths < 2 ? failed + 1 : 0;
    if (eighths < 2) {
        self->rest = (uint64_t)REST_QUERIES << failed;
    } else if (eighths < 7 && self->misses > buckets * BUCKET_WAYS * 2 && buckets < MOST_BUCKETS) {
        answer_table_reset(s, &self->table, buckets * 4);
        self->misses = 0;
    }
    self->trial_lookups = 0;
    self->trial_hits = 0;
}

void memo_end(phlat_session *s, memo *self, uint32_t count, uint32_t hits) {
    self->lookups += count;
    self->hits += hits;
    self->misses += count - hits;
    self->trial_lookups += count;
    self->trial_hits += hits;
    /* A larger table takes longer to fill. */
    if (self->trial_lookups >= self->table.count * (TRIAL_QUERIES / FIRST_BUCKETS))
        judge(s, self);
}
