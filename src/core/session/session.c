#include "core/session/session.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/memory.h"

const char *phlat_version(void) {
    return PHLAT_VERSION;
}

phlat_session *phlat_session_new(phlat_store *store) {
    phlat_session *s = mem_zalloc(sizeof *s);
    if (!s)
        return NULL;
    s->store = store;
    s->chunks = interner_chunks(store->nodes);
    s->world = store->empty_world;
    /* With a first chunk in place, no trap ever rolls the arena back to nothing. */
    if (!arena_alloc(&s->scratch, 1)) {
        mem_free(s);
        return NULL;
    }
    return s;
}

void phlat_session_free(phlat_session *s) {
    if (!s)
        return;
    if (s->observer_end)
        s->observer_end(s->observer_state);
    if (s->recall_end)
        s->recall_end(s->recall_state);
    interner_release(s->store->nodes, &s->writer);
    arena_free(&s->scratch);
    text_free(&s->printed);
    text_free(&s->why);
    text_free(&s->witness);
    mem_free(s);
}

void phlat_session_set_world(phlat_session *s, const phlat_world *world) {
    /* Even for the same address, which may by now be another world. */
    s->world = world ? world : s->store->empty_world;
    memset(s->expansions, 0, sizeof s->expansions);
    memset(s->unfoldings, 0, sizeof s->unfoldings);
}

const phlat_error *phlat_session_error(const phlat_session *s) {
    return &s->error;
}

/* The length of `message` without a UTF-8 sequence that was cut short at its end. */
static size_t whole_characters(const char *message, size_t length) {
    size_t start = length;
    while (start > 0 && ((unsigned char)message[start - 1] & 0xC0) == 0x80)
        start--;
    return start > 0 && (unsigned char)message[start - 1] >= 0xC0 ? start - 1 : length;
}

/* The arguments may point into the error that is being replaced. */
__attribute__((format(printf, 4, 0))) static void
set_error(phlat_session *s, phlat_status status, size_t offset, const char *format, va_list rest) {
    phlat_error error = {status, offset, ""};
    if (vsnprintf(error.message, sizeof error.message, format, rest) >= (int)sizeof error.message)
        error.message[whole_characters(error.message, sizeof error.message - 1)] = '\0';
    s->error = error;
}

void session_fail(phlat_session *s, phlat_status status, const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    set_error(s, status, 0, format, rest);
    va_end(rest);
    session_fail_again(s);
}

void session_fail_at(phlat_session *s, phlat_status status, size_t offset, const char *format,
                     ...) {
    va_list rest;
    va_start(rest, format);
    set_error(s, status, offset, format, rest);
    va_end(rest);
    session_fail_again(s);
}

void session_fail_memory(phlat_session *s) {
    session_fail(s, PHLAT_ERR_MEMORY, "%s", mem_failure_message());
}

/* ThreadSanitizer does not see _longjmp(), and would keep every frame that it skips in each stack
 * that it records from then on. */
void session_fail_again(phlat_session *s) {
    longjmp(s->trap->jump, 1);
}
