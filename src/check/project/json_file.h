/* Reading a file of settings, however an editor saved it. */
#ifndef PHLAT_CHECK_PROJECT_JSON_FILE_H
#define PHLAT_CHECK_PROJECT_JSON_FILE_H

#include "check/base/slice.h"
#include "io/json/json.h"

typedef struct {
    const char *path;
    slice text; /* As UTF-8. */
    value root;
} json_file;

/* Reads the file into `pool`. A message names the file, and the line and column if it has any. */
phlat_status json_file_read(arena *pool, const char *path, json_file *out, phlat_error *error);

/* The same for a file that must hold an object. */
phlat_status json_file_read_object(arena *pool, const char *path, json_file *out,
                                   phlat_error *error);

/* Puts the place of the string `at` before the message in `error`, and returns its status. */
phlat_status json_file_blame(const json_file *file, const value *at, phlat_error *error);

/* These take NULL, or a value of another kind, for an empty one. */
const value *json_member(const value *map, const char *key);
slice json_string(const value *item);

/* The values of a list or a map; a string counts as a list of itself. */
uint32_t json_count(const value *items);
const value *json_item(const value *items, uint32_t index);
slice json_key(const value *map, uint32_t index);

#endif
