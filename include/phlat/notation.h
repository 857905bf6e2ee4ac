#ifndef PHLAT_NOTATION_H
#define PHLAT_NOTATION_H

#include "phlat/core.h"

/* ---- Types as text ---------------------------------------------------------------------------
 *
 * The notation is PHPDoc, with `!` for negation and a few more forms; docs/notation.md lists them.
 * Neither reading nor printing consults the world: a name stays a reference until it is expanded.
 *
 * The session owns what these functions give out, until it next prints or serializes a type. */

/* Reads the one type in `length` bytes of `text`. Nothing is merged or widened. On failure the
 * session's error has the offset and says what was expected. */
PHLAT_MUST_CHECK phlat_status phlat_type_parse(phlat_session *session, const char *text,
                                               size_t length, phlat_type *out);

/* Prints `type` on one line of valid UTF-8, which ends in a NUL, depends on the type's content
 * alone and reads back as the same type. */
PHLAT_MUST_CHECK phlat_status phlat_type_print(phlat_session *session, phlat_type type,
                                               const char **out);

/* The same for a hover: shapes and argument lists that do not fit in `width` columns get a line for
 * each entry, and each level is indented by `indent` spaces. */
PHLAT_MUST_CHECK phlat_status phlat_type_print_multiline(phlat_session *session, phlat_type type,
                                                         size_t width, size_t indent,
                                                         const char **out);

/* ---- Types as bytes -------------------------------------------------------------------------- */

/* Encodes `type` as msgpack, for any store in any process and any later release. Unlike text, it
 * keeps the meta byte and the flow flags at every depth. Equal types give equal bytes. */
PHLAT_MUST_CHECK phlat_status phlat_type_serialize(phlat_session *session, phlat_type type,
                                                   const char **bytes, size_t *length);

/* Interns the type that phlat_type_serialize() encoded. Other bytes are PHLAT_ERR_SYNTAX. */
PHLAT_MUST_CHECK phlat_status phlat_type_deserialize(phlat_session *session, const char *bytes,
                                                     size_t length, phlat_type *out);

#endif
