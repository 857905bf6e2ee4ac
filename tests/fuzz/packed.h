/* For the targets that read packed files. */
#ifndef PHLAT_TESTS_FUZZ_PACKED_H
#define PHLAT_TESTS_FUZZ_PACKED_H

#include "batch/engine/request.h"
#include "fuzz/harness.h"

/* Puts the bytes in a file in memory, and returns its path, which is good until the next call.
 * For seven sizes out of eight, the length and checksum of each block are made right first; without
 * that, hardly a mutation would get past them. */
const char *packed_file_of(phlat_session *s, const uint8_t *data, size_t size);

/* A request to read that file and write to nowhere. `choice` picks the format, and whether there is
 * a report. */
batch_request packed_request(const char *const *path, size_t choice);

#endif
