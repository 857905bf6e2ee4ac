/* A cache in front of a library session's lattice queries. */
#include "batch/answers/observed_form.h"
#include "batch/caches/cache.h"
#include "core/base/memory.h"
#include "core/generics/expand.h"
#include "core/world/world.h"
#include "io/base/failure.h"

typedef struct {
    cache_view view;
    cache_match match;
    bool has_world;
    uint64_t world_serial;
    text forms; /* Those asked in this world, */
    text tags;  /* and an array of their tags. */
} session_cache;

phlat_status phlat_cache_open(phlat_session *session, const char *path, phlat_cache **out) {
    phlat_cache *cache = mem_zalloc(sizeof *cache);
    if (!cache)
        return io_fail_memory(&session->error);
    phlat_status status = cache_read(session, path, cache);
    if (status == PHLAT_OK && cache->first_world.bytes.length > 0)
        status = stored_world_open(session, &cache->first_world, &cache->world);
    /* Now, so that workers which are forked later share it. */
    if (status == PHLAT_OK && !entry_index_fill(cache->entries))
        status = io_fail_memory(&session->error);
    if (status != PHLAT_OK) {
        phlat_cache_free(cache);
        return status;
    }
    *out = cache;
    return PHLAT_OK;
}

const phlat_world *phlat_cache_world(const phlat_cache *cache) {
    return cache->world;
}

static void follow_world(phlat_session *s, session_cache *self) {
    if (self->has_world && self->world_serial == s->world->serial)
        return;
    const phlat_cache *cache = self->view.cache;
    world_digest fingerprint = cache->first_world.fingerprint;
    cache_match_free(&self->match);
    if (s->world == cache->world || world_fingerprint(s, s->world, &fingerprint))
        cache_match_world(s, cache, s->world, &fingerprint, &self->match);
    cache_view_enter(&self->view, &self->match, NULL);
    text_clear(&self->forms);
    text_clear(&self->tags);
    self->has_world = true;
    self->world_serial = s->world->serial;
}

static uint32_t tag_of(phlat_session *s, session_cache *self, const query_form *form) {
    uint32_t index = form_index(&self->forms, form);
    if (index * sizeof(uint32_t) == self->tags.length) {
        uint32_t tag = cache_tag(s, &self->view, form);
        text_append(&self->tags, &tag, sizeof tag);
    }
    text_check(s, &self->forms);
    text_check(s, &self->tags);
    return ((const uint32_t *)self->tags.bytes)[index];
}

static phlat_status try_recall(phlat_session *s, session_cache *self, observed_query *query,
                               bool *found) {
    SESSION_TRY(s);
    follow_world(s, self);
    query_form form = form_of_observed(query);
    uint32_t tag = tag_of(s, self, &form);
    ref b = op_has_b(form.op) ? ref_checked(s, query->b) : 0;
    batch_answer answer =
        tag ? cache_answer(s, &self->view, tag, ref_checked(s, query->a), b) : (batch_answer){0};
    uint32_t code = answer.code;
    if (code) {
        ref type = type_table_parsed(s, self->view.cache->types, answer.type);
        query->type = type ? type_handle(expand_operand(s, type)) : 0;
        query->holds = outcome_of(code) == OUTCOME_TRUE;
        query->report = (phlat_report){causes_of(code), (code & CODE_APPROXIMATE) != 0};
        self->view.hits++;
        *found = true;
    }
    return SESSION_DONE(s);
}

/* After any failure the lattice answers, and what the session had learnt is dropped. */
static bool recall(phlat_session *s, observed_query *query) {
    session_cache *self = s->recall_state;
    bool found = false;
    if (try_recall(s, self, query, &found) != PHLAT_OK)
        self->has_world = false;
    return found;
}

static void free_session_cache(void *state) {
    session_cache *self = state;
    cache_view_free(&self->view);
    cache_match_free(&self->match);
    text_free(&self->forms);
    text_free(&self->tags);
    mem_free(self);
}

phlat_status phlat_session_use_cache(phlat_session *session, phlat_cache *cache) {
    session_cache *self = cache ? mem_zalloc(sizeof *self) : NULL;
    if (cache && !self)
        return io_fail_memory(&session->error);
    if (self)
        self->view.cache = cache;
    if (session->recall_end)
        session->recall_end(session->recall_state);
    session->recall_state = self;
    session->recall = self ? recall : NULL;
    session->recall_end = self ? free_session_cache : NULL;
    return PHLAT_OK;
}

uint64_t phlat_session_cache_hits(const phlat_session *session) {
    const session_cache *self = session->recall_state;
    return self ? self->view.hits : 0;
}
