/* Source text made fit to show in a finding. readable_text.h says what is readable. */
#ifndef PHLAT_CHECK_FINDINGS_READABLE_H
#define PHLAT_CHECK_FINDINGS_READABLE_H

#include "check/base/keep.h"
#include "io/base/readable_text.h"

const char *readable_copy(arena *pool, const char *string);

/* Readable text that fits in a message: if it is long, its start and "...". */
const char *readable_shortened(arena *pool, const char *readable);

/* The length of the character that starts `bytes`. A byte that is not UTF-8 is a character. */
size_t character_length(const char *bytes, size_t length);
size_t character_count(const char *bytes, size_t length);

/* How many cells of a terminal readable text fills. */
size_t readable_width(const char *readable);

#endif
