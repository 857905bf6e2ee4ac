/* What was amiss in a docblock's types. The model only notes it; rules report it. */
#ifndef PHLAT_CHECK_MODEL_COMPLAINTS_H
#define PHLAT_CHECK_MODEL_COMPLAINTS_H

#include "check/model/names.h"

typedef struct complaint {
    enum {
        COMPLAINT_UNREADABLE,       /* `message` says why. */
        COMPLAINT_MALFORMED,        /* The same, where no tool's notation would allow it. */
        COMPLAINT_TRAIT,            /* `name` is a trait's, and stands for any object. */
        COMPLAINT_UNKNOWN_CLASS,    /* `name` is its full name. */
        COMPLAINT_UNKNOWN_CONSTANT, /* `name` is such as `Suit::Herts`. */
        COMPLAINT_ARGUMENT_COUNT    /* The class `name` was given `count` template arguments. */
    } kind;
    slice source;
    const char *message;
    ref name;
    uint32_t count;
    struct complaint *next;
} complaint;

/* Puts a copy at the front of `list`, unless that is NULL. */
static inline void add_complaint(const lexical *here, complaint **list, complaint added) {
    if (!list)
        return;
    added.next = *list;
    *list = pool_copy(here->w->s, &here->w->keep, &added, sizeof added);
}

/* Where `word` first stands in `whole`; else all of that. */
static inline slice place_in(slice whole, slice word) {
    const char *found = word.length ? memmem(whole.at, whole.length, word.at, word.length) : NULL;
    return found ? (slice){found, word.length} : whole;
}

#endif
