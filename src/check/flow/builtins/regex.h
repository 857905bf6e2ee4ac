/* The capturing groups of a regular expression, and what each can hold. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_REGEX_H
#define PHLAT_CHECK_FLOW_BUILTINS_REGEX_H

#include "check/base/worker.h"

enum { MAX_GROUPS = 40 };

typedef struct {
    ref type;      /* Of the text that it captures. */
    ref name;      /* Or 0. */
    bool optional; /* The whole may match without it. */
} regex_group;

typedef struct {
    regex_group groups[MAX_GROUPS]; /* The first is the whole match. */
    uint32_t count;
} regex_groups;

/* Reads a pattern with its delimiters and modifiers. False if it is broken, or uses something that
 * changes how groups count or what they hold, such as `(?|`, recursion or `\K`. */
bool regex_read(worker *w, slice pattern, regex_groups *out);

#endif
