/* Reading one file of PHP. */
#ifndef PHLAT_CHECK_PROJECT_SOURCE_TEXT_H
#define PHLAT_CHECK_PROJECT_SOURCE_TEXT_H

#include "check/base/containers.h"
#include "check/base/slice.h"

/* Reads the file into `pool`, without its byte-order mark and with a NUL after it. Returns why it
 * cannot, or NULL. */
const char *load_source_text(phlat_session *s, arena *pool, const char *path, slice *out,
                             uint8_t *bom_length);

/* The same, which also sets `*identity` if the file can be opened. */
const char *load_identified_text(phlat_session *s, arena *pool, const char *path, slice *out,
                                 uint8_t *bom_length, uint64_t *identity);

/* The same for the bytes of a file, which it may change. */
const char *decode_source_text(slice source, slice *out, uint8_t *bom_length);

#endif
