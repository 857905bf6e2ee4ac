/* Where a JSON record ends, be it sound or broken, found without decoding it. The rules:
 *
 *  - A record ends at the bracket that closes it. If stray text follows, it ends with that line.
 *  - Outside a log that is one array, it ends with its first line, unless that line ends in one of
 *    `{ [ , :`. So a broken line of JSON Lines is refused without waiting for the next.
 *  - A broken record ends before the first line that could start the next: one that begins with
 *    `{` and is indented no further than the record itself.
 *
 * They look only at content, so the answer is the same however the bytes arrive. */
#ifndef PHLAT_IO_RECORD_JSON_EXTENT_H
#define PHLAT_IO_RECORD_JSON_EXTENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The caller sets the first two fields and zeroes the rest. Offsets count from the record's start.
 */
typedef struct {
    bool in_array;
    size_t indent;
    bool too_large; /* Set on the way by a caller who keeps no more bytes, and cannot fall back. */

    bool is_world; /* It has the key "world", with a value that is not null. */
    size_t length; /* Up to its last byte that is not white space. */
    size_t at;     /* How far the scan has come. */

    enum { AMONG_TOKENS, IN_STRING, IN_ESCAPE, AFTER_RECORD, IN_STRAY_TEXT } state;
    size_t depth;
    uint64_t maps; /* One bit for each open bracket, the innermost lowest: whether it is `{`. */
    char previous; /* The last byte of the last token. */
    size_t line_start;
    bool at_line_start;
    size_t world_matched; /* How much of `"world":` the last tokens were. */
    /* `length` and `is_world` as they were before the first line that could start a record. */
    size_t fallback;
    bool fallback_is_world;
} json_extent;

/* Scans the next bytes of the record, and returns whether its end is now known. */
bool json_extent_feed(json_extent *extent, const char *bytes, size_t length);

/* For a record whose rest cannot be had: ends it before the first line that could start another,
 * and returns whether there was one. */
bool json_extent_fall_back(json_extent *extent);

#endif
