/* Reading and writing JSON.
 *
 * PHP strings are bytes, and JSON strings are Unicode. A byte 0xHH that is not part of a UTF-8
 * sequence is written as the escape of the private character U+10FEHH, and read back as that byte.
 * Every JSON reader accepts that, which is not so of a lone surrogate. */
#ifndef PHLAT_IO_JSON_JSON_H
#define PHLAT_IO_JSON_JSON_H

#include "core/base/arena.h"
#include "core/base/text.h"
#include "io/msgpack/value.h"
#include "phlat.h"

enum { JSON_BYTE_ESCAPES = 0x10FE00 };

/* ---- Reading ---- */

/* Decodes the first value of `bytes` into `pool`, and sets `used` to where the white space after it
 * ends. The message names no place; the error's offset does. */
phlat_status json_parse(const char *bytes, size_t length, arena *pool, value *out, size_t *used,
                        phlat_error *error);

/* Both count from 1; a column counts bytes. */
typedef struct {
    uint64_t line, column;
} json_place;

/* The place after `length` bytes that begin at `start`. */
json_place json_place_after(json_place start, const char *bytes, size_t length);

/* ---- Writing: always valid JSON, whatever the bytes ---- */

/* With its quotes. */
void json_write_string(text *out, const char *bytes, size_t length);
void json_write_name(text *out, const char *terminated);
void json_write_uint(text *out, uint64_t number);
void json_write_int(text *out, int64_t number);

/* Digits that read back as the same number, in any locale; `null` if it is not finite. */
void json_write_double(text *out, double number);

/* On one line, with no spaces. A key that is not a string becomes one. */
void json_write_value(text *out, const value *item);

#endif
