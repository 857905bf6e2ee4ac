/* One record of a plain log, whichever format it came in. */
#ifndef PHLAT_IO_RECORD_RECORD_H
#define PHLAT_IO_RECORD_RECORD_H

#include "io/msgpack/value.h"
#include "phlat.h"

typedef enum { RECORD_QUERY, RECORD_WORLD, RECORD_BAD } record_kind;

typedef enum {
    /* Strings. A query always has an op; which operands it needs is the engine's to say. */
    FIELD_OP,
    FIELD_A,
    FIELD_B,
    FIELD_AT,
    FIELD_RETURNS,
    FIELD_CLASS,
    FIELD_TEMPLATE,
    FIELD_TO,
    FIELD_PREDICATE,
    FIELD_IF_FALSE,
    /* Lists of strings. */
    FIELD_PARAMS,
    FIELD_ARGS,
    /* A map from strings to strings. */
    FIELD_BINDINGS,
    /* A boolean. */
    FIELD_STRICT_TYPES,
    /* Maps. */
    FIELD_OPTIONS,
    FIELD_WORLD,
    /* Anything. */
    FIELD_ID,
    FIELD_EXPECT,
    FIELD_COUNT
} record_field;

typedef struct {
    record_kind kind;
    uint64_t line; /* Where it starts, from 1. In msgpack, the number of the record. */

    /* NULL if absent or null, except that an id may be null. Unless the record is bad, each has the
     * shape stated above. A bad record that is still a map has its id and expect. */
    const value *fields[FIELD_COUNT];
    const value *whole; /* With its unknown keys too; NULL if it could not be decoded. */

    phlat_options options; /* The defaults, changed by FIELD_OPTIONS. */
    bool explain;

    /* Of a bad record. The message starts with the place: "line 3, column 9: expected ':'". */
    phlat_error error;
} record;

/* The key of a field, such as "strict_types". */
const char *record_field_name(record_field field);

/* Makes `out` a bad record with no fields, for the caller to set its error. */
void record_start(record *out, uint64_t line);

/* Fills `out` from a decoded value, which it borrows. */
void record_from_value(const value *whole, uint64_t line, record *out);

#endif
