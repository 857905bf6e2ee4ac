/* A thread's working state, and how the core fails.
 *
 * Core functions return their results directly and report a failure through session_fail(), which
 * jumps to the nearest trap. That is safe because they keep all temporary memory in the session's
 * scratch arena and hold no lock across a call that can fail. Code that owns anything else sets a
 * trap of its own. */
#ifndef PHLAT_CORE_SESSION_SESSION_H
#define PHLAT_CORE_SESSION_SESSION_H

#include <setjmp.h>

#include "core/base/arena.h"
#include "core/base/text.h"
#include "core/interner/interner.h"
#include "phlat.h"

struct observed_query;

typedef struct trap {
    jmp_buf jump;
    struct trap *outer;
    arena_mark scratch;
} trap;

enum { SESSION_RECENT_NODES = 16384, SESSION_EXPANSIONS = 4096, SESSION_UNFOLDINGS = 256 };

enum { SESSION_SHORT_STRINGS = 2048, SESSION_FOLDS = 4096, SESSION_SMALL_INTS = 256 };

/* A string of a few bytes, which lie in the slot so that finding it touches one cache line. */
typedef struct {
    uint64_t words[3];
    uint32_t length, handle;
} short_string;

struct phlat_store {
    interner *nodes;
    phlat_world *empty_world;
};

struct phlat_session {
    char *const *chunks; /* The interner's, here to save a load in every node_of(). */
    const phlat_world *world;
    arena scratch;
    trap *trap;
    phlat_store *store;
    interner_writer writer;
    uint32_t nesting; /* How deep expansion and the lattice are inside one another. */
    phlat_error error;
    text printed, why, witness; /* What public functions lend to the caller. */

    /* Called after each successful public query, if set; see session_note(). */
    void (*observer)(void *state, const struct observed_query *query);
    void *observer_state;
    /* Called before one, if set. It returns true if it has filled in the answer, and never fails.
     */
    bool (*recall)(phlat_session *s, struct observed_query *query);
    void *recall_state;
    /* Called with those states when the session is freed, if set. */
    void (*observer_end)(void *state), (*recall_end)(void *state);

    /* Direct-mapped caches. None can change a result. */
    uint64_t recent[SESSION_RECENT_NODES]; /* hash << 32 | handle */
    struct {
        uint32_t from, to;
    } expansions[SESSION_EXPANSIONS], unfoldings[SESSION_UNFOLDINGS]; /* In the current world. */
    struct {
        uint32_t from, to;
    } folds[SESSION_FOLDS];
    uint32_t small_ints[SESSION_SMALL_INTS];
    short_string short_strings[SESSION_SHORT_STRINGS];
};

/* Sets the session's error and jumps to the nearest trap. */
_Noreturn void session_fail(phlat_session *s, phlat_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));

/* The same, with the offset in the text that was being read. */
_Noreturn void session_fail_at(phlat_session *s, phlat_status status, size_t offset,
                               const char *format, ...) __attribute__((format(printf, 4, 5), cold));

_Noreturn void session_fail_memory(phlat_session *s) __attribute__((cold));

/* Jumps to the nearest trap with the error that the session already holds. */
_Noreturn void session_fail_again(phlat_session *s) __attribute__((cold));

static inline void trap_set(phlat_session *s, trap *here) {
    here->outer = s->trap;
    here->scratch = arena_save(&s->scratch);
    s->trap = here;
}

/* Removes the nearest trap, frees the scratch memory used since it was set, and returns `status`.
 */
static inline phlat_status trap_clear(phlat_session *s, phlat_status status) {
    arena_restore(&s->scratch, s->trap->scratch);
    s->trap = s->trap->outer;
    return status;
}

/* The frame of a function that returns a status and calls the core:
 *
 *     SESSION_TRY(s);
 *     *out = type_handle(lattice_meet(s, a, b, options, report));
 *     return SESSION_DONE(s);
 */
#define SESSION_TRY(s)                                                                             \
    trap session_trap;                                                                             \
    uint32_t session_nesting = (s)->nesting;                                                       \
    trap_set((s), &session_trap);                                                                  \
    if (_setjmp(session_trap.jump))                                                                \
    return (s)->nesting = session_nesting, trap_clear((s), (s)->error.status)

#define SESSION_DONE(s) trap_clear((s), PHLAT_OK)

/* Uninitialised scratch memory, valid until the nearest trap is cleared. */
static inline void *scratch_alloc(phlat_session *s, size_t size) {
    void *block = arena_alloc(&s->scratch, size);
    if (!block)
        session_fail_memory(s);
    return block;
}

#define SCRATCH(s, type, count) ((type *)scratch_alloc((s), sizeof(type) * (size_t)(count)))

/* A lattice query that a caller of the library made, with its answer. */
typedef struct observed_query {
    const char *op;
    phlat_type a, b; /* As given, before expansion; b is 0 for `canonical`. */
    const phlat_options *options;
    phlat_report report;
    bool holds;      /* The answer, if `type` is 0. */
    phlat_type type; /* The answer of an operation that makes a type. */
} observed_query;

static inline void session_note(phlat_session *s, const observed_query *query) {
    if (s->observer)
        s->observer(s->observer_state, query);
}

#endif
