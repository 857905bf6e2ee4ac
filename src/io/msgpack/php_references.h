/* PHP's msgpack extension writes an array that is held by reference as a map whose first pair is
 * `nil: 1`, and each later use of it as `{nil: 2, 0: n}`, where n counts arrays from the start. */
#ifndef PHLAT_IO_MSGPACK_PHP_REFERENCES_H
#define PHLAT_IO_MSGPACK_PHP_REFERENCES_H

#include "io/msgpack/mp.h"

/* As mp_parse(), and turns such maps into the lists and maps that they stand for. `is_part` says
 * that the bytes were cut out of a larger value, so that no n can be followed. */
phlat_status mp_parse_php(const char *bytes, size_t length, bool is_part, arena *pool, value *out,
                          size_t *used, phlat_error *error);

#endif
