/* phlat as the oracle sees it: text in and text out, through the public API alone. */
#ifndef ORACLE_SUBJECT_H
#define ORACLE_SUBJECT_H

#include "phlat.h"

typedef enum {
    REFINES,
    OVERLAPS,
    EQUIVALENT,
    MEET,
    JOIN,
    SUBTRACT,
    NARROW,
    CANONICAL,
    EXPLAIN_NARROW,
    EXPLAIN_REFINES,
    OPERATION_COUNT
} operation;

extern const char *const operation_names[OPERATION_COUNT];

typedef struct {
    phlat_store *store;
    phlat_session *session;
    phlat_world *world;
} subject;

/* Its texts are in scratch memory, and NULL where there is none. */
typedef struct {
    const char *error;
    bool yes;
    phlat_narrowing narrowing;
    phlat_report report;
    phlat_type type;
    const char *printed, *why, *witness;
} answer;

/* A new store, with the empty world. */
subject subject_open(void);
void subject_load(subject *s, const char *world_json);
void subject_close(subject *s);

/* Gives up on text that phlat refuses. */
phlat_type subject_parse(const subject *s, const char *text);

answer subject_ask(const subject *s, operation op, phlat_type a, phlat_type b,
                   const phlat_options *options);

/* All that a user would see of `given`. */
const char *answer_text(operation op, const answer *given);

/* `exact` on, and coercion off. */
phlat_options strict_options(void);

#endif
