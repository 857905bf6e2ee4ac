/* A *path* names something whose type the flow follows: a variable, or a property, an entry or a
 * call's result that is reached from one. Paths are numbered from 1 within a function. */
#ifndef PHLAT_CHECK_FLOW_PATHS_H
#define PHLAT_CHECK_FLOW_PATHS_H

#include "check/types/value.h"

typedef uint32_t path; /* 0 is none. */

enum { MAX_PATH_LENGTH = 8 };

typedef enum {
    PATH_VARIABLE,
    PATH_CLASS, /* The root of static properties, constants and calls. */
    PATH_PROPERTY,
    PATH_ENTRY,          /* Its name is the key. */
    PATH_VARIABLE_ENTRY, /* Its name is the path of the key. */
    PATH_RESULT,         /* Of a method or function, whatever its arguments. */
    PATH_USE             /* What its parent was used as. It has no name. */
} path_kind;

/* What variables that are references to one another may hold, at any time. */
typedef struct {
    value contents;
    bool was_read;
} cell;

typedef struct {
    path_kind kind;
    ref name;
    path parent, first_child, next_sibling;
    path first_keyed, next_keyed; /* The entries whose key this path is. */
    uint32_t dependents;
    uint32_t changed; /* When, by the clock of the states. */
    bool assigned;
    bool was_unset; /* Somewhere, which parts a variable from whatever it was a reference to. */
    bool vague;     /* A key on the way to it may differ each time, so its facts are only likely. */
    cell *shared;   /* Of a variable that is a reference somewhere. */
} path_info;

typedef struct {
    phlat_session *s;
    key_map steps;
    path_info *at;
    uint32_t count, capacity;
} path_table;

/* The path one step below `parent`, which is 0 for a root. It is 0 if it is new and `create` is
 * false, or if so many depend on the parent that a write to it would be slow. */
path path_step(path_table *table, path parent, path_kind kind, ref name, bool create);

#endif
