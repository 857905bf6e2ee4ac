/* What the readers make of a plain log, as text that a test can compare. */
#ifndef PHLAT_TESTS_SUPPORT_TRANSCRIPT_H
#define PHLAT_TESTS_SUPPORT_TRANSCRIPT_H

#include "core/base/text.h"

/* Appends a line for each record: its line number and its JSON, with "world" before a record that
 * the splitter marked so; "!" and the message of a bad record; "!!" and a failure that ends the
 * log.
 *
 * With a `step` of 0 the bytes are all there at once. Otherwise they come that many at a time, as
 * from a slow pipe. */
void log_transcript(const void *bytes, size_t length, size_t step, text *out);

#endif
